package org.beambench.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.analysis.verdict.History;
import org.beambench.record.experiment.Strongest;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.run.Run;
import org.beambench.support.text.LocalPaths;
import org.beambench.support.text.ShellWords;

/**
 * The commands that the page prints. They work in the folder in which the experiments were run. One that would need a
 * path outside that folder is left out, since no such path is logged.
 */
final class Commands {
    private static final String PLUGIN = "--plugin";

    private final Map<String, LoggedExperiment> experimentOfRun = new HashMap<>();

    private final List<LoggedExperiment> shown;

    /** A run is filed under the first experiment that rests on it, the shown ones before all others. */
    Commands(List<LoggedExperiment> shown, History history) {
        this.shown = shown;
        for (LoggedExperiment experiment :
                Stream.concat(shown.stream(), history.experiments().stream()).toList()) {
            experimentOfRun.putIfAbsent(experiment.run().id(), experiment);
            experiment.runs().forEach(run -> experimentOfRun.putIfAbsent(run.id(), experiment));
        }
    }

    /** What was typed to run an experiment, or else a command that repeats it from the store. */
    static Optional<String> running(LoggedExperiment logged) {
        return complete(logged.command())
                .or(() -> complete("beambench run " + logged.run().id() + scripts(logged.runs()) + plugins(logged)));
    }

    /** Runs an experiment with one more series. */
    static Optional<String> adding(Strongest series, LoggedExperiment logged) {
        return complete(logged.command())
                .map(command ->
                        command + " --set " + ShellWords.quote("series." + series.id() + "=" + series.settings()));
    }

    /**
     * Computes a run again. The audit does that for one run alone, and checks the result. A timing means something only
     * beside its rivals, and a failed run has no result to check, so those take their experiment's command.
     */
    Optional<String> again(Run run) {
        LoggedExperiment experiment = experimentOfRun.get(run.id());
        if (experiment == null) {
            return Optional.empty();
        } else if (!run.finished() || run.kind() == Run.Kind.TIMING) {
            return running(experiment)
                    .filter(command -> shown.contains(experiment))
                    .map(command -> command + (run.finished() ? " --force" : ""));
        }
        List<Run> runs = run.job() == null ? experiment.runs() : List.of(run);
        boolean needsPlugins = runs.stream()
                .anyMatch(one ->
                        one.provenance().plugin() != null || one.provenance().measures() != null);
        return complete(
                "beambench audit --rerun " + run.id() + scripts(runs) + (needsPlugins ? plugins(experiment) : ""));
    }

    private static Optional<String> complete(String command) {
        return Optional.of(command).filter(text -> !text.isEmpty() && !text.contains(LocalPaths.ELSEWHERE));
    }

    private static String scripts(List<Run> runs) {
        return runs.stream().anyMatch(run -> !run.scripts().isEmpty()) ? " --run-scripts" : "";
    }

    private static String plugins(LoggedExperiment logged) {
        List<String> words = ShellWords.split(logged.command());
        return IntStream.range(1, words.size())
                .filter(i -> words.get(i - 1).equals(PLUGIN))
                .mapToObj(i -> " " + PLUGIN + " " + words.get(i))
                .collect(Collectors.joining());
    }
}
