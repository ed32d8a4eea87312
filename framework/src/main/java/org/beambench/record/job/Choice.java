package org.beambench.record.job;

import org.beambench.Part;
import org.jspecify.annotations.Nullable;

/**
 * A part of a trial, by name and with all its options.
 *
 * @param name the part's name
 * @param options its options
 * @param script the user's script, if that is what the part is
 */
public record Choice(
        String name, Settings options, @Nullable Script script) {

    public Choice(String name, Settings options) {
        this(name, options, null);
    }

    public static Choice of(Part<?> part, Record options) {
        return new Choice(part.name(), Settings.of(options));
    }
}
