package org.beambench.spec;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beambench.record.experiment.Criterion;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Plot;
import org.beambench.record.experiment.Tuning;
import org.beambench.record.job.ActivationCurve;
import org.beambench.record.job.Choice;
import org.beambench.record.job.Job;
import org.beambench.record.job.Sample;
import org.beambench.record.job.Scenario;
import org.beambench.record.job.Script;
import org.beambench.record.job.Setup;
import org.beambench.record.job.Training;
import org.jspecify.annotations.Nullable;

/** Resolves a series' points: its job at each swept value, with any candidates and timings. */
final class PointsResolver {
    private static final int MAX_CANDIDATES = 10_000;

    private final SpecFile file;
    private final FileResolver files;
    private final PartsResolver parts;
    private final SetupResolver setups;
    private final Function<Setup, Optional<String>> declines;
    private final Plot.Kind kind;
    private int candidateCount;

    PointsResolver(
            SpecFile file,
            FileResolver files,
            PartsResolver parts,
            SetupResolver setups,
            Function<Setup, Optional<String>> declines) {
        this.file = file;
        this.files = files;
        this.parts = parts;
        this.setups = setups;
        this.declines = declines;
        this.kind = file.plot().kind();
    }

    List<Experiment.Point> of(
            String id, Node.Mapping node, SeriesSpec spec, @Nullable Sweep sweep, Node.Mapping panel) {
        SortedMap<BigDecimal, Node> values = sweep == null ? new TreeMap<>() : sweep.points();
        if (kind == Plot.Kind.ACTIVATION) {
            ActivationCurve.Options options =
                    (ActivationCurve.Options) Binder.bindOver(spec.options(), ActivationCurve.Options.DEFAULTS);
            List<Double> inputs =
                    values.keySet().stream().map(BigDecimal::doubleValue).toList();
            return List.of(new Experiment.Point(0, options.at(inputs), null, null));
        }
        List<Experiment.Point> points = new ArrayList<>();
        if (sweep == null || kind == Plot.Kind.CONVERGENCE) {
            points.addAll(tuned(null, id, node, panel, values));
        } else {
            values.forEach((x, value) -> points.addAll(tuned(x, id, node, panel.under(sweep.layer(value)), values)));
        }
        Node external = spec.precoders();
        if (external != null
                && points.stream()
                        .allMatch(
                                point -> point.declined() != null && point.job().scores())) {
            throw external.error("these precoders do not fit: " + points.get(0).declined());
        }
        return points;
    }

    /** A series' points at one swept value, with their candidates if it is tuned. */
    private List<Experiment.Point> tuned(
            @Nullable BigDecimal value,
            String id,
            Node.Mapping node,
            Node.Mapping swept,
            SortedMap<BigDecimal, Node> values) {
        SeriesSpec spec = Binder.bind(node, SeriesSpec.class);
        if (spec.tune().entries().isEmpty()) {
            if (spec.tuneSample() != null || spec.tuneBy() != null) {
                throw node.error((spec.tuneBy() == null ? "tune_sample" : "tune_by") + " goes with tune");
            }
            return pointsAt(value, setups.resolve(id, node, swept), node, swept, values);
        }
        Grid grid = new Grid(spec.tune(), file.sweptKeys());
        List<Grid.Combination> combinations = grid.combinations(
                spec.tuneSample(), Binder.bind(file.validation(), Sample.class).seed());
        candidateCount += combinations.size();
        if (candidateCount > MAX_CANDIDATES) {
            throw spec.tune()
                    .error("an experiment takes at most " + MAX_CANDIDATES + " candidates over all its points");
        }
        Criterion by = spec.tuneBy() == null ? Criterion.SE : parts.measures().criterion(spec.tuneBy(), "tune_by");
        List<Choice> measures = Stream.ofNullable(
                        by.score() ? null : parts.measures().further(swept.child("measures")))
                .flatMap(List::stream)
                .filter(measure -> measure.name().equals(by.key()))
                .toList();
        Map<Integer, List<Tuning.Candidate>> candidates = new TreeMap<>();
        double x = 0;
        for (Grid.Combination combination : combinations) {
            Setup setup = setups.resolve(id, node.under(combination.layer()), swept);
            Job validation = new Job.Evaluation(
                    setup.validatedOn(setups.validation(setup.scenario(), swept)),
                    measures.isEmpty() ? null : measures);
            if (setup.external()) {
                throw spec.tune()
                        .error("precoders from a file exist only for the test channels, so they cannot be tuned");
            }
            List<Experiment.Point> points = pointsAt(value, setup, node, swept, values);
            for (int i = 0; i < points.size(); i++) {
                x = points.get(i).x();
                candidates
                        .computeIfAbsent(i, key -> new ArrayList<>())
                        .add(new Tuning.Candidate(
                                combination.settings(),
                                validation,
                                points.get(i).job(),
                                Optional.ofNullable(points.get(i).declined())
                                        .or(() -> validation.trial().flatMap(declines))
                                        .orElse(null)));
            }
        }
        List<Experiment.Point> points = new ArrayList<>();
        for (List<Tuning.Candidate> all : candidates.values()) {
            Tuning tuning = new Tuning(all, grid.size(), null, by.score() ? null : by.quantity());
            Tuning.Candidate first = tuning.tried().stream().findFirst().orElse(all.get(0));
            points.add(new Experiment.Point(x, first.job(), first.declined(), tuning));
        }
        return points;
    }

    /** A setup's job at one swept value, if there is a sweep, and the timing that goes beside it. */
    private List<Experiment.Point> pointsAt(
            @Nullable BigDecimal value,
            Setup setup,
            Node.Mapping node,
            Node.Mapping swept,
            SortedMap<BigDecimal, Node> values) {
        double x = value == null ? placeWithoutSweep(setup.scenario()) : value.doubleValue();
        Job job = switch (kind) {
            case CONVERGENCE -> new Job.Trace(setup, iterations(values));
            case TIME -> new Job.Timing(setup);
            case BEAMS -> new Job.Beams(setup);
            case LOSS -> training(setup, node);
            case SE -> new Job.Evaluation(setup, parts.measures().further(swept.child("measures")));
            default -> new Job.Evaluation(setup, null);
        };
        String declined = setup.external() && !job.scores() && kind != Plot.Kind.BEAMS
                ? "precoders from a file have no timing or iterations of ours"
                : declines.apply(setup).orElse(null);
        Experiment.Point point = new Experiment.Point(x, job, declined, null);
        return file.plot().timed() && kind == Plot.Kind.SE && !setup.external()
                ? List.of(point, new Experiment.Point(x, new Job.Timing(setup), declined, null))
                : List.of(point);
    }

    /** A script that could not be loaded is given a job that fails with the reason. */
    private Job training(Setup setup, Node node) {
        Training training = setup.training();
        Script script = setup.script();
        if (setup.model() != null) {
            throw node.error("this series uses a logged model and trains none, so it has no loss to plot");
        } else if (training != null) {
            return training;
        } else if (script != null && files.trains(script).isEmpty()) {
            return new Job.Evaluation(setup, null);
        }
        throw node.error(setup.designer() + " is not trained, so it has no loss to plot");
    }

    /** The x of a lone point: the setting that such a plot is usually drawn against. */
    private double placeWithoutSweep(Scenario scenario) {
        return switch (kind) {
            case SE -> scenario.snrDb();
            case OPERATIONS, COMPLEXITY, TIME -> scenario.txAntennas();
            default -> 0;
        };
    }

    private static List<Integer> iterations(SortedMap<BigDecimal, Node> values) {
        List<Integer> iterations = values.values().stream()
                .map(value -> (int) Scalars.whole(value, "iteration", Integer.MAX_VALUE))
                .toList();
        if (iterations.get(0) < 0) {
            throw values.values().iterator().next().error("an iteration cannot be negative");
        }
        return iterations;
    }
}
