package org.beambench;

/** A setting has a value that cannot work. The spec reader adds the file and line where the key was given. */
public final class InvalidSettingException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String key;

    /**
     * Names the setting and the fault.
     *
     * @param key the setting as a spec spells it, such as {@code rf_chains}
     * @param problem the rest of a sentence that starts with the key
     */
    public InvalidSettingException(String key, String problem) {
        super(key + " " + problem);
        this.key = key;
    }

    public String key() {
        return key;
    }

    public static void requireBetween(String key, long value, long min, long max) {
        if (value < min || value > max) {
            throw new InvalidSettingException(key, "must be between " + min + " and " + max + ", not " + value);
        }
    }

    public static void requirePositive(String key, double value) {
        if (!(value > 0) || Double.isInfinite(value)) {
            throw new InvalidSettingException(key, "must be above 0, not " + value);
        }
    }
}
