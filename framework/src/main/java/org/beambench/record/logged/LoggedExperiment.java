package org.beambench.record.logged;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.beambench.Quantity;
import org.beambench.measure.Quantities;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.PointRuns;
import org.beambench.record.experiment.Spec;
import org.beambench.record.run.Run;
import org.beambench.support.stats.Estimate;

/** An experiment with the runs behind its points. Every mean and interval is computed from the per-channel results. */
public final class LoggedExperiment {
    /**
     * One plotted value.
     *
     * @param series its series' id
     * @param x its place
     * @param metric what it is
     * @param estimate its mean and interval
     * @param run where it comes from
     */
    public record Value(String series, double x, String metric, Estimate estimate, Run run) {}

    /**
     * One point.
     *
     * @param series its series' id
     * @param x its place
     * @param run its run, which may have failed
     */
    public record Point(String series, double x, Run run) {}

    private final LoggedRuns runs;
    private final Run run;
    private final Experiment experiment;
    private final List<Point> points;
    private final List<LoggedTuning> tunings;

    LoggedExperiment(LoggedRuns runs, Run run) {
        this.runs = runs;
        this.run = run;
        this.experiment = runs.store().artifacts().experiment(run);
        PointRuns named = PointRuns.of(run, name -> runs.store().artifacts().read(run, name));
        this.tunings = LoggedTuning.of(experiment, named, runs);
        this.points = named.entries().stream()
                .map(entry -> new Point(entry.series(), entry.x(), runs.byId(entry.run())))
                .toList();
    }

    public Run run() {
        return run;
    }

    public Experiment experiment() {
        return experiment;
    }

    public List<Point> points() {
        return points;
    }

    public List<LoggedTuning> tunings() {
        return tunings;
    }

    /** The points that have an SE for each channel. */
    public List<Point> evaluations() {
        return points.stream()
                .filter(point -> point.run().finished() && point.run().kind() == Run.Kind.EVALUATION)
                .toList();
    }

    /** The points that failed, and those that were declined. */
    public List<Gap> gaps() {
        Stream<Gap> failed = points.stream()
                .filter(point -> !point.run().finished())
                .map(point -> new Gap(
                        point.series(),
                        point.x(),
                        point.run().status() == Run.Status.DECLINED ? Gap.Kind.DECLINED : Gap.Kind.FAILED,
                        point.run().briefError() + " (run " + point.run().id() + ")"));
        Stream<Gap> declined = experiment.series().stream()
                .flatMap(series -> series.points().stream()
                        .flatMap(point -> Stream.ofNullable(point.declined())
                                .map(reason -> new Gap(series.id(), point.x(), Gap.Kind.DECLINED, reason))));
        return Stream.concat(failed, declined).toList();
    }

    /** The spec that it was run from, to run it again. */
    public Spec spec() {
        return new Spec(experiment, text(Spec.SOURCE_FILE), text(Spec.RESOLVED_FILE), command(), List.of(), List.of());
    }

    public LoggedRuns logged() {
        return runs;
    }

    public String text(String artifact) {
        return new String(runs.store().artifacts().read(run, artifact), StandardCharsets.UTF_8);
    }

    public String command() {
        return run.notes().getOrDefault(Spec.COMMAND_NOTE, "");
    }

    /** The distinct runs behind it, each model before its first use. */
    public List<Run> runs() {
        Map<String, Run> distinct = new LinkedHashMap<>();
        Stream.concat(points.stream().map(Point::run), tunings.stream().flatMap(one -> one.runs().values().stream()))
                .forEach(one -> {
                    Optional.ofNullable(one.model()).ifPresent(model -> distinct.putIfAbsent(model, runs.byId(model)));
                    distinct.putIfAbsent(one.id(), one);
                });
        return List.copyOf(distinct.values());
    }

    /** The finished run behind a point: its timing, or else the other one. */
    public Optional<Run> runAt(String series, double x, boolean timing) {
        return points.stream()
                .filter(point -> point.series().equals(series) && point.x() == x)
                .map(Point::run)
                .filter(run -> run.finished() && (run.kind() == Run.Kind.TIMING) == timing)
                .findFirst();
    }

    /** Each series' SE minus the reference's, as a share of the optimum, where both saw the same channels. */
    private List<Value> leads() {
        List<Value> leads = new ArrayList<>();
        for (Point point : evaluations()) {
            runAt(
                            experiment
                                    .series(point.series())
                                    .beside(Objects.toString(experiment.plot().reference())),
                            point.x(),
                            false)
                    .filter(reference ->
                            Objects.equals(reference.channelSet(), point.run().channelSet()))
                    .ifPresent(reference -> leads.add(new Value(
                            point.series(),
                            point.x(),
                            Quantities.LEAD.key(),
                            runs.shown(runs.channels(point.run()).leadOver(runs.channels(reference))),
                            point.run())));
        }
        return leads;
    }

    /** One quantity at every point that has it, by series and then by x. Losses are as logged, not normalised. */
    public List<Value> values(Quantity quantity) {
        return quantity.equals(Quantities.LEAD)
                ? leads()
                : points.stream()
                        .filter(point -> point.run().finished())
                        .flatMap(point -> Objects.requireNonNull(point.run().job())
                                .accept(new PointValues(point, quantity, runs)))
                        .toList();
    }
}
