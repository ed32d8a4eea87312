package org.beambench.record.experiment;

import java.nio.file.Path;
import java.util.List;

/**
 * A resolved experiment, with the texts that it came from.
 *
 * @param experiment the experiment
 * @param source the file as it was written
 * @param resolved one YAML file that makes the same experiment with no flags
 * @param command the command that makes it, without local paths
 * @param notices how its files were understood
 * @param files the user's spec files that were read for it
 */
public record Spec(
        Experiment experiment, String source, String resolved, String command, List<String> notices, List<Path> files) {
    public static final String SOURCE_FILE = "source.yaml";
    public static final String RESOLVED_FILE = "spec.yaml";
    public static final String COMMAND_NOTE = "command";

    /** The same spec, whose command also has these flags. */
    public Spec withFlags(String flags) {
        return new Spec(experiment, source, resolved, command + flags, notices, files);
    }

    public Spec with(Experiment decided) {
        return new Spec(decided, source, resolved, command, notices, files);
    }
}
