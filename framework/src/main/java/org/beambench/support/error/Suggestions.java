package org.beambench.support.error;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps with a name that was mistyped. */
public final class Suggestions {
    private Suggestions() {}

    /** The end of an error message: the nearest known name if one is near, and else all of them. */
    public static String forName(String given, Collection<String> known) {
        String plain = given.toLowerCase(Locale.ROOT);
        LevenshteinDistance distance = new LevenshteinDistance(Math.max(2, plain.length() / 3));
        return known.stream()
                .filter(name -> distance.apply(plain, name) >= 0)
                .min(Comparator.<String>comparingInt(name -> distance.apply(plain, name))
                        .thenComparing(name -> name))
                .or(() -> known.stream()
                        .filter(name -> plain.length() > 2 && (name.startsWith(plain) || name.endsWith(plain)))
                        .findFirst())
                .map(name -> "did you mean \"" + name + "\"?")
                .orElse(known.isEmpty() ? "there are none here" : "use one of " + String.join(", ", known));
    }
}
