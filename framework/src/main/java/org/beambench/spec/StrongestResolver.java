package org.beambench.spec;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Strongest;
import org.beambench.record.job.Setup;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.Suggestions;
import org.beambench.trial.Parts;
import org.jspecify.annotations.Nullable;

/** Finds the strongest built-in design that could be run beside a user's series, from the spec's {@code strongest}. */
final class StrongestResolver {
    /** A series' own keys that change its task or its channels, and that a rival must therefore share. */
    private static final List<String> CONDITIONS = List.of("channel_model", "scenario", "hardware", "test");

    private final Node.Mapping tree;
    private final SpecFile file;
    private final PointsResolver points;

    /** It has resolvers of its own, so that a design that is only considered leaves no notices and no keys to sweep. */
    StrongestResolver(
            Node.Mapping tree, Parts available, FileResolver inputs, Function<Setup, Optional<String>> declines) {
        this.tree = tree;
        this.file = Binder.bind(tree, SpecFile.class);
        for (String id : file.strongest()) {
            if (file.catalog().get(id) == null) {
                throw Objects.requireNonNull(tree.get("strongest"))
                        .error("the catalog has no series \"" + id + "\"; "
                                + Suggestions.forName(
                                        id, file.catalog().entries().keySet()));
            }
        }
        Sweepable sweepable = new Sweepable();
        FileResolver files = inputs.silent();
        PartsResolver parts = new PartsResolver(file, available, files, sweepable);
        this.points = new PointsResolver(
                file, files, parts, new SetupResolver(file, available, files, parts, sweepable), declines);
    }

    /** The first of the list that has the series' hardware and does not decline its task. */
    Optional<Strongest> beside(Experiment.Series series, @Nullable Sweep sweep, Node.Mapping panel) {
        return file.strongest().stream()
                .flatMap(id -> candidate(id, series, sweep, panel).stream())
                .findFirst();
    }

    private Optional<Strongest> candidate(
            String id, Experiment.Series series, @Nullable Sweep sweep, Node.Mapping panel) {
        // The spec may have the id already, under other settings, and that series must stay as it is.
        boolean taken = file.series().get(id) != null;
        String name = taken
                ? id + "-for-"
                        + series.id().substring(0, Math.min(24, series.id().length()))
                : id;
        Node.Mapping shared = file.series().child(series.id()).filter(CONDITIONS::contains);
        Node.Mapping written = taken ? shared.with("like", new Node.Scalar(tree.origin(), id)) : shared;
        Node.Mapping node = Layers.withCatalogEntries(tree.with("series", Node.Mapping.at(List.of(name), written)))
                .child("series")
                .child(name);
        String hardware = series.points().get(0).job().trial().orElseThrow().architecture();
        List<Experiment.Point> accepted;
        try {
            accepted = points.of(name, node, Binder.bind(node, SeriesSpec.class), sweep, panel).stream()
                    .filter(point -> point.declined() == null && point.job().scores())
                    .filter(point ->
                            point.job().trial().orElseThrow().architecture().equals(hardware))
                    .toList();
        } catch (BadInputException doesNotFit) {
            return Optional.empty();
        }
        return accepted.stream()
                .flatMap(point -> point.job().trial().stream())
                .findFirst()
                .map(setup -> new Strongest(
                        Binder.bind(file.catalog().child(id), SeriesSpec.class)
                                .style(id)
                                .label(),
                        setup.algorithm(),
                        setup.options(),
                        setup.digital(),
                        accepted.stream().map(Experiment.Point::x).toList(),
                        name,
                        Yaml.writeInline(written)));
    }
}
