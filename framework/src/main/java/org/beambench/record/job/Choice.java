package org.beambench.record.job;

import org.beambench.Part;

/**
 * A part of a trial, by name and with all its options.
 *
 * @param name the part's name
 * @param options its options
 */
public record Choice(String name, Settings options) {
    public static Choice of(Part<?> part, Record options) {
        return new Choice(part.name(), Settings.of(options));
    }
}
