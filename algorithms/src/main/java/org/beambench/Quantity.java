package org.beambench;

import org.jspecify.annotations.Nullable;

/**
 * A logged number's name, and how people read it.
 *
 * @param key its column and metric: lower-case letters, digits, underscores and hyphens
 * @param label its name, followed by any unit in brackets, in which {@code N_{t}} is a subscript
 * @param factor turns a logged value into that unit
 * @param logarithmic whether its axis is
 * @param better its direction, or null if that is not stated. Only a quantity with a direction can rank designs.
 */
public record Quantity(
        String key,
        String label,
        double factor,
        boolean logarithmic,
        @Nullable Better better) {
    /** Which values are the better ones. */
    public enum Better {
        HIGHER,
        LOWER
    }

    /** The key also names files. */
    public Quantity {
        if (!key.matches("[a-z][a-z0-9_-]{0,63}")) {
            throw new IllegalArgumentException(
                    "\"" + key + "\" cannot name a measure; use lower-case letters, digits, underscores and hyphens");
        }
        InvalidSettingException.requirePositive("factor", factor);
    }

    /** A quantity without a direction. */
    public Quantity(String key, String label, double factor, boolean logarithmic) {
        this(key, label, factor, logarithmic, null);
    }

    /** A quantity without a direction that is shown in its logged unit, on a linear axis. */
    public static Quantity of(String key, String label) {
        return new Quantity(key, label, 1, false);
    }

    /** The same with a direction. */
    public static Quantity of(String key, String label, Better better) {
        return new Quantity(key, label, 1, false, better);
    }
}
