package org.beambench.experiment;

/**
 * A resolved experiment, with the texts that it came from.
 *
 * @param experiment the experiment
 * @param source the file as it was written
 * @param resolved one YAML file that makes the same experiment with no flags
 * @param command the command that makes it, without local paths
 */
public record Spec(Experiment experiment, String source, String resolved, String command) {
    public static final String SOURCE_FILE = "source.yaml";
    public static final String RESOLVED_FILE = "spec.yaml";
    public static final String COMMAND_NOTE = "command";
}
