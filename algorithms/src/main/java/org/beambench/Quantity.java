package org.beambench;

/**
 * A logged number's name, and how people read it.
 *
 * @param key its column and metric: lower-case letters, digits, underscores and hyphens
 * @param label its name with its unit as shown, in which {@code N_{t}} is a subscript
 * @param factor turns a logged value into that unit
 * @param logarithmic whether its axis is
 */
public record Quantity(String key, String label, double factor, boolean logarithmic) {
    /** The key also names files. */
    public Quantity {
        if (!key.matches("[a-z][a-z0-9_-]{0,63}")) {
            throw new IllegalArgumentException(
                    "\"" + key + "\" cannot name a measure; use lower-case letters, digits, underscores and hyphens");
        }
        InvalidSettingException.requirePositive("factor", factor);
    }

    /** A quantity that is shown in its logged unit, on a linear axis. */
    public static Quantity of(String key, String label) {
        return new Quantity(key, label, 1, false);
    }
}
