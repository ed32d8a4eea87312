package org.beambench.report;

import java.util.Optional;

/**
 * Something that a reader must know, and what to do about it.
 *
 * @param text in sentences
 * @param command one that mends it, if there is one
 */
public record Warning(String text, Optional<String> command) {
    static Warning of(String text) {
        return new Warning(text, Optional.empty());
    }
}
