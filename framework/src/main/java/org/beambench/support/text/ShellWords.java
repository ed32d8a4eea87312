package org.beambench.support.text;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Writes text so that a POSIX shell reads it back as one word. */
public final class ShellWords {
    private static final Pattern WORD = Pattern.compile("(?:'[^']*+'|\\\\.|[^\\s'\\\\]++)++");

    private ShellWords() {}

    public static String quote(String word) {
        return word.matches("[\\w.,=+/:-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** A command's words, each still in its quotes. */
    public static List<String> split(String command) {
        return WORD.matcher(command).results().map(MatchResult::group).toList();
    }
}
