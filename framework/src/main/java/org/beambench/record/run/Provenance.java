package org.beambench.record.run;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a run came from.
 *
 * @param build the product's code
 * @param plugin a SHA-256 of the users' jars that the design rests on, if there are any
 * @param machine what it ran on
 * @param jvmOptions for a timing, the options that the JVM was started with
 * @param measures a hash of the code of any further measures. It stands apart, since they do not change the design.
 * @param interpreter for a script, the versions of its interpreter and of its libraries
 */
public record Provenance(
        Build build,
        @Nullable String plugin,
        Machine machine,
        @Nullable String jvmOptions,
        @Nullable String measures,
        @Nullable String interpreter) {
    /** Stored records can have been edited. */
    public Provenance {
        Objects.requireNonNull(build, "the build is missing");
        Objects.requireNonNull(machine, "the machine is missing");
    }

    /** The provenance of a run that computes nothing itself, such as an experiment. */
    public static Provenance withoutCode() {
        return new Provenance(Build.current(), null, Machine.current(), null, null, null);
    }

    public boolean sameCode(Provenance other) {
        return build.fingerprint().equals(other.build.fingerprint())
                && Objects.equals(plugin, other.plugin)
                && Objects.equals(interpreter, other.interpreter)
                && Objects.equals(measures, other.measures);
    }

    /** The machine and the JVM's options. Times can be set against each other only where these are equal. */
    public String timingConditions() {
        return machine.describe() + (jvmOptions == null ? "" : ", JVM options " + jvmOptions);
    }
}
