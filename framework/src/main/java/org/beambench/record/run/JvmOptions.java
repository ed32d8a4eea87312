package org.beambench.record.run;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.regex.Pattern;
import org.beambench.support.text.Sha256;

/** The options of this JVM that can change a time. Runs are shared, so paths, commands and secrets are left out. */
public final class JvmOptions {
    private static final Pattern RELEVANT = Pattern.compile("-X.*|-(javaagent|agentlib|agentpath):.*|-(ea|esa|enable).*"
            + "|--add-modules.*|-D(java\\.compiler|jdk\\.incubator\\.[\\w.]+)=.*");
    private static final Pattern PLAIN = Pattern.compile("[-\\w]+(:[-+]?\\w+)?(=[-\\w.,]*)?|-D[\\w.]+=\\w*");

    private JvmOptions() {}

    public static String current() {
        return describe(ManagementFactory.getRuntimeMXBean().getInputArguments());
    }

    /** The order is kept, since of two options that clash the later wins. */
    static String describe(List<String> arguments) {
        List<String> kept = arguments.stream()
                .filter(RELEVANT.asMatchPredicate())
                .map(option -> PLAIN.matcher(option).matches() ? option : masked(option))
                .toList();
        return kept.isEmpty() ? "none" : String.join(" ", kept);
    }

    /** The option's name, and a hash of the rest. */
    private static String masked(String option) {
        return option.replaceFirst("(?s)^(-XX:[-+]?\\w*|[-\\w]*).*", "$1") + "=#"
                + Sha256.of(option).substring(0, 6);
    }
}
