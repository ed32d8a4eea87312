package org.beambench.text;

/** Writes text so that a POSIX shell reads it back as one word. */
public final class ShellWords {
    private ShellWords() {}

    public static String quote(String word) {
        return word.matches("[\\w.,=+/:-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
