package org.beambench.engine.fingerprint;

import java.util.List;
import java.util.stream.Stream;

/**
 * Which of the classes that a job's code mentions can change its numbers. Every class counts unless it is listed here,
 * so a new or renamed one errs on the side of computing again.
 *
 * @param readsFiles whether the job or its training has a user's file
 * @param runsScript whether either has a script
 * @param trains whether it has a training, or a plug-in, which may call any public method
 */
record Scope(boolean readsFiles, boolean runsScript, boolean trains) {
    /** These find the parts, which count themselves, or only refuse, name and word things. */
    static final List<String> NEVER = List.of(
            "Algorithms",
            "catalog",
            "trial.Parts",
            "engine.compute.PluginJars",
            "engine.compute.HeldOut",
            "Quantity",
            "measure.Quantities",
            "record.job.Params",
            "record.run.Notes",
            "support.text.LocalPaths",
            "support.error",
            "InfeasibleException",
            "InvalidSettingException");

    static final List<String> WITH_FILES = List.of(
            "io",
            "engine.compute.FileAlgorithm",
            "engine.ExternalAlgorithm",
            "record.job.ChannelFile",
            "record.job.InputFile");

    /** What a script returns is read by the conventions of precoder files. */
    static final List<String> WITH_SCRIPT = List.of(
            "engine.script", "io.precoder", "engine.ExternalAlgorithm", "record.job.Script", "record.run.Attachments");

    /** Only training sets compress their targets to single precision. */
    static final List<String> WITH_TRAINING = List.of(
            "Trainer",
            "TrainingSet",
            "engine.compute.TargetCache",
            "engine.compute.EndWeights",
            "linalg.SingleStack",
            "linalg.SingleMatrix");

    /** Whether a top-level class counts, by its full name. */
    boolean counts(String name) {
        return (readsFiles && listed(name, WITH_FILES))
                || (runsScript && listed(name, WITH_SCRIPT))
                || (trains && listed(name, WITH_TRAINING))
                || Stream.of(NEVER, WITH_FILES, WITH_SCRIPT, WITH_TRAINING).noneMatch(list -> listed(name, list));
    }

    private static boolean listed(String name, List<String> classesAndPackages) {
        return classesAndPackages.stream().anyMatch(entry -> (name + ".").startsWith(Sources.OURS + entry + "."));
    }
}
