package org.beambench.spec;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.Measure;
import org.beambench.Quantity;
import org.beambench.measure.Quantities;
import org.beambench.measure.StandardMeasure;
import org.beambench.record.experiment.Criterion;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Plot;
import org.beambench.record.experiment.SettingNames;
import org.beambench.record.experiment.Style;
import org.beambench.record.job.Setup;
import org.beambench.record.job.Task;
import org.beambench.support.error.Suggestions;
import org.beambench.support.text.Json;
import org.beambench.trial.Parts;
import org.jspecify.annotations.Nullable;

/** Turns a merged spec into an experiment: one job for each series at each swept value. */
final class ExperimentResolver {
    private static final Pattern SERIES_ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,63}");
    private static final int MAX_POINTS = 100_000;
    private static final int MAX_PANELS = 24;

    private final Sweepable sweepable = new Sweepable();
    private final PartsResolver parts;

    private final Node.Mapping tree;
    private final SpecFile file;
    private final PointsResolver points;
    private final StrongestResolver strongest;
    private final Plot.Kind kind;
    private final Set<String> bundledSeries;

    ExperimentResolver(
            Node.Mapping tree,
            Parts available,
            FileResolver files,
            Function<Setup, Optional<String>> declines,
            Set<String> bundledSeries) {
        this.bundledSeries = bundledSeries;
        this.tree = tree;
        this.file = Binder.bind(tree, SpecFile.class);
        this.parts = new PartsResolver(file, available, files, sweepable);
        this.points = new PointsResolver(
                file, files, parts, new SetupResolver(file, available, files, parts, sweepable), declines);
        this.strongest = new StrongestResolver(tree, available, files, declines);
        this.kind = file.plot().kind();
    }

    /**
     * Resolves the spec.
     *
     * @param paperClaims gives {@link Experiment#paperClaims}
     */
    Experiment resolve(boolean quick, List<String> overrides, Supplier<SortedMap<String, String>> paperClaims) {
        Sweep sweep = checkedSweep();
        Set<String> ids =
                kind == Plot.Kind.DIAGRAM ? Set.of() : file.series().entries().keySet();
        if (ids.isEmpty() && kind != Plot.Kind.DIAGRAM) {
            throw tree.error("the spec has no series; add some, such as \"series: [dbf, mannet]\"");
        } else if (sweep != null
                && (long) ids.size()
                                * sweep.points().size()
                                * Math.max(1, panelValues().size())
                        > MAX_POINTS) {
            throw sweep.values().error("an experiment takes at most " + MAX_POINTS + " points");
        }
        Sweep panels = checkedPanels();
        List<Experiment.Series> series = panels == null
                ? ids.stream()
                        .map(id -> series(id, sweep, Node.Mapping.empty(tree.origin())))
                        .toList()
                : inPanels(ids, sweep, panels);
        if (sweep != null && sweep.key().contains(".")) {
            sweepable.requireUsed(sweep.key(), keyOf(tree.child("sweep")));
            requireEffect(sweep, series);
        }
        String id = Objects.requireNonNull(file.id());
        Experiment experiment = new Experiment(
                id,
                file.heading(id),
                quick,
                file.plot(),
                sweep == null ? null : sweep.axis(),
                series,
                file.claims().stream()
                        .map(claim -> panels == null ? claim : claim.inPanels(panelValues()))
                        .toList(),
                overrides,
                null,
                quantities(),
                panels == null ? null : panels.axis(),
                file.claims().isEmpty() || file.heading(id).section() == Experiment.Section.EXTRA
                        ? null
                        : paperClaims.get());
        checkReferences(ids, overrides.contains("series"));
        if (!series.isEmpty() && experiment.points().allMatch(point -> point.declined() != null)) {
            throw file.series()
                    .error("no series can run: " + series.get(0).points().get(0).declined());
        }
        return experiment;
    }

    /** The spec in a form that can be written out and read again. */
    Node.Mapping withoutYieldingSizes() {
        return tree.with("scenario", parts.withoutYieldingSizes(file.scenario()));
    }

    private List<Double> panelValues() {
        return Stream.ofNullable(file.panels())
                .flatMap(panels -> panels.points().keySet().stream())
                .map(BigDecimal::doubleValue)
                .toList();
    }

    private @Nullable Sweep checkedPanels() {
        Sweep panels = file.panels();
        Node where = keyOf(tree.child("panels"));
        if (panels != null
                && List.of(Plot.Kind.ACTIVATION, Plot.Kind.COMPLEXITY, Plot.Kind.DIAGRAM)
                        .contains(kind)) {
            throw where.error("a plot of kind " + Json.word(kind) + " takes no panels");
        } else if (file.sweptKeys().stream().distinct().count()
                < file.sweptKeys().size()) {
            throw where.error("the panels need another key than the sweep");
        } else if (panelValues().size() > MAX_PANELS) {
            throw where.error("an experiment takes at most " + MAX_PANELS + " panels");
        }
        return panels;
    }

    /** Each series once for each panel. */
    private List<Experiment.Series> inPanels(Set<String> ids, @Nullable Sweep sweep, Sweep panels) {
        List<Experiment.Series> all = new ArrayList<>();
        panels.points()
                .forEach((value, node) -> ids.forEach(id -> {
                    Experiment.Series one = series(id, sweep, panels.layer(node));
                    Style style = one.style();
                    double place = value.doubleValue();
                    all.add(new Experiment.Series(
                            id + Experiment.Panel.suffix(place),
                            new Style(
                                    style.label() + ", " + SettingNames.stated(panels.key(), place),
                                    style.color(),
                                    style.marker(),
                                    style.dashed(),
                                    style.note()),
                            one.points(),
                            new Experiment.Panel(place, id, style.label()),
                            one.added(),
                            one.strongest()));
                }));
        sweepable.requireUsed(panels.key(), keyOf(tree.child("panels")));
        requireEffect(panels, all);
        return all;
    }

    /** A key can exist and still not reach any run, as the number of paths does not under another channel model. */
    private void requireEffect(Sweep sweep, List<Experiment.Series> series) {
        if (sweep.key().equals("scenario.paths")
                && series.stream()
                        .flatMap(one -> one.points().stream())
                        .map(point -> point.job().params())
                        .noneMatch(params ->
                                params.containsKey(sweep.key()) || params.containsKey("channel_model.paths"))) {
            throw keyOf(tree.child("sweep")).error("this channel model has no scenario.paths to sweep");
        }
    }

    /** Settings that were given and have no effect. */
    Set<String> notices() {
        return parts.notices();
    }

    /** What a plot of the score shows that the built-in declarations do not cover; null if nothing. */
    private @Nullable List<Quantity> quantities() {
        List<Quantity> quantities = parts.measures().quantities().stream()
                .filter(one -> !one.equals(Quantities.SE)
                        && (kind == Plot.Kind.SE || one.key().equals(Quantities.SE.key())))
                .collect(Collectors.toCollection(ArrayList::new));
        if (file.plot().rankBy() != null) {
            Criterion criterion = parts.measures()
                    .criterion(Objects.requireNonNull(tree.child("plot").get("rank_by")), "rank_by");
            if (!criterion.score() && !quantities.contains(criterion.quantity())) {
                quantities.add(criterion.quantity());
            }
        }
        String frontier = file.plot().frontier();
        boolean aboutPower = Quantities.EE.key().equals(frontier)
                || file.hardware().get(Task.POWER) != null
                || file.sweptKeys().stream().anyMatch(key -> key.startsWith("hardware." + Task.POWER));
        if (aboutPower && kind == Plot.Kind.SE && !quantities.contains(Quantities.EE)) {
            quantities.add(Quantities.EE);
        }
        if (frontier != null
                && quantities.stream().noneMatch(quantity -> quantity.key().equals(frontier))) {
            throw tree.child("plot").error("frontier must be ee, or one of the spec's measures");
        }
        return quantities.isEmpty() ? null : quantities;
    }

    /** A claim about a series that {@code --set} left out is no fault: it is just not measured. */
    private void checkReferences(Set<String> ids, boolean narrowed) {
        BiConsumer<String, Node> require = (id, where) -> {
            if (!ids.contains(id) && !narrowed) {
                throw where.error("there is no series \"" + id + "\"; " + Suggestions.forName(id, ids));
            }
        };
        Node claims = Objects.requireNonNullElse(tree.get("claims"), tree);
        for (int i = 0; i < file.claims().size(); i++) {
            Node where = claims instanceof Node.Sequence list ? list.items().get(i) : claims;
            file.claims()
                    .get(i)
                    .series()
                    .forEach(id -> require.accept(file.panels() == null ? id : id.replaceFirst("@.*", ""), where));
            Scalars.oneOf(
                    new Node.Scalar(where.origin(), file.claims().get(i).metric()),
                    "metric",
                    Stream.of(
                                    StandardMeasure.all().map(Measure::name),
                                    Stream.of(Quantities.LOSS.key()),
                                    parts.measures().quantities().stream().map(Quantity::key))
                            .flatMap(Function.identity())
                            .distinct()
                            .toList());
        }
        Optional.ofNullable(file.plot().reference())
                .ifPresent(id -> require.accept(
                        id, Objects.requireNonNull(tree.child("plot").get("reference"))));
    }

    private static Node keyOf(Node.Mapping sweep) {
        return Objects.requireNonNullElse(sweep.get("key"), sweep);
    }

    private @Nullable Sweep checkedSweep() {
        Sweep sweep = file.sweep();
        Node where = keyOf(tree.child("sweep"));
        String plot = "a plot of kind " + Json.word(kind);
        String needed = kind == Plot.Kind.CONVERGENCE ? "iteration" : kind == Plot.Kind.ACTIVATION ? "x" : null;
        if (needed != null && (sweep == null || !sweep.key().equals(needed))) {
            throw where.error(plot + " needs a sweep with the key \"" + needed + "\"");
        } else if (sweep != null
                && List.of(Plot.Kind.LOSS, Plot.Kind.BEAMS, Plot.Kind.COMPLEXITY, Plot.Kind.DIAGRAM)
                        .contains(kind)) {
            throw where.error(plot + " takes no sweep");
        } else if (sweep != null && needed == null && !sweep.key().contains(".")) {
            throw where.error(
                    "cannot sweep \"" + sweep.key() + "\"; " + Suggestions.forName(sweep.key(), sweepable.keys()));
        }
        return sweep;
    }

    private Experiment.Series series(String id, @Nullable Sweep sweep, Node.Mapping panel) {
        Node.Mapping node = file.series().child(id);
        if (!SERIES_ID.matcher(id).matches()) {
            throw node.error("the series id \"" + id
                    + "\" takes up to 64 letters, digits, - and _; put other text in its label");
        }
        SeriesSpec spec = Binder.bind(node, SeriesSpec.class);
        Style style = Binder.checked(node, () -> spec.style(id));
        List<Experiment.Point> own = points.of(id, node, spec, sweep, panel);
        Boolean added = bundledSeries.contains(id) ? null : Boolean.TRUE;
        Experiment.Series series = new Experiment.Series(id, style, own, null, added, null);
        return series.own() && own.get(0).job().scores()
                ? new Experiment.Series(
                        id,
                        style,
                        own,
                        null,
                        added,
                        strongest.beside(series, sweep, panel).orElse(null))
                : series;
    }
}
