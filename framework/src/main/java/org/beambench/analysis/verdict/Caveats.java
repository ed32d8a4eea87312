package org.beambench.analysis.verdict;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.job.InputFile;
import org.beambench.record.job.Setup;
import org.beambench.record.logged.Gap;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.run.Notes;
import org.beambench.record.run.Run;

/** What a reader must know of finished runs: where they fell back on something else, or could not be checked. */
public final class Caveats {
    /** What a reader must know of a script's time. */
    public static final String LANGUAGES =
            "a script's time is taken in its own interpreter, so it compares languages as well as methods";

    private static final String BATCHED =
            "it designs in batches, so its time is a share of a batch's, " + "and is not ranked with the others";

    private static final String TRUTH = "its precoders come from a file, so they could have been designed from the true"
            + " channels, while its rivals saw only estimates";

    private Caveats() {}

    /** An experiment's caveats, each with its series' label. */
    public static List<String> of(LoggedExperiment experiment) {
        List<String> caveats = new ArrayList<>();
        for (Experiment.Series series : experiment.experiment().series()) {
            List<LoggedExperiment.Point> points = experiment.points().stream()
                    .filter(point ->
                            point.series().equals(series.id()) && point.run().finished())
                    .toList();
            Map<String, List<Double>> places = new LinkedHashMap<>();
            for (LoggedExperiment.Point point : points) {
                of(point.run(), experiment.logged())
                        .forEach(text -> places.computeIfAbsent(text, key -> new ArrayList<>())
                                .add(point.x()));
            }
            places.forEach((text, where) -> caveats.add(series.style().label()
                    + (points.stream().anyMatch(point -> !where.contains(point.x())) ? " at " + Gap.places(where) : "")
                    + ": " + text));
        }
        return caveats;
    }

    /** The caveats of one run and of its model. */
    public static List<String> of(Run run, LoggedRuns logged) {
        return Stream.of(
                        Stream.concat(
                                        Stream.of(run),
                                        Stream.ofNullable(run.model()).map(logged::byId))
                                .flatMap(one -> Stream.ofNullable(one.notes().get(Notes.CAVEAT))),
                        Stream.of(LANGUAGES).filter(text -> timesAScript(run)),
                        Stream.of(BATCHED).filter(text -> run.kind() == Run.Kind.TIMING && run.batched()),
                        run
                                .setup()
                                .filter(setup ->
                                        setup.external() && setup.task().estimationErrorDb() != null)
                                .map(setup -> TRUTH)
                                .stream(),
                        unchecked(run).flatMap(file -> metOtherChannels(file, logged)).stream())
                .flatMap(Function.identity())
                .distinct()
                .toList();
    }

    public static boolean timesAScript(Run run) {
        return run.kind() == Run.Kind.TIMING && run.setup().map(Setup::script).isPresent();
    }

    /** The run's precoder file, if nothing but its shape tied it to the run's channels. */
    public static Optional<InputFile> unchecked(Run run) {
        return run.setup().map(Setup::precoders).filter(file -> !run.notes().containsKey(Notes.CHANNELS_CHECKED));
    }

    private static Optional<String> metOtherChannels(InputFile file, LoggedRuns logged) {
        long sets = logged.scoring(file).stream()
                .map(other -> other.channelSet() + " "
                        + other.setup()
                                .filter(setup -> setup.task().estimationErrorDb() != null)
                                .map(setup -> setup.task().estimationErrorDb() + " "
                                        + setup.test().seed()))
                .distinct()
                .count();
        return sets < 2
                ? Optional.empty()
                : Optional.of(file.name() + " was scored against " + sets + " different sets of channels or estimates"
                        + " in this workspace, and can have been designed for only one");
    }
}
