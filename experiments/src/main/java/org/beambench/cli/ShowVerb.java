package org.beambench.cli;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.beambench.record.experiment.PointRuns;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.Suggestions;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code show}. */
@Command(name = "show", header = "Print one run: its configuration, seeds, code, machine and results.")
final class ShowVerb extends Verb {
    @CommandLine.Parameters(paramLabel = "RUN", description = "A run's id, or enough of its start.")
    private String prefix = "";

    @Option(
            names = "--artifact",
            paramLabel = "NAME",
            order = 1,
            description = "Print one of its files instead, such as channels.csv or weights.json.")
    private @Nullable String artifact;

    @Mixin
    private final Listing.FormatOption format = new Listing.FormatOption();

    @Override
    int run() {
        try (RunStore store = RunStore.openToRead(workspace)) {
            Run run = store.find(prefix);
            if (artifact == null) {
                describe(run, store).print(out(), format.value);
            } else if (run.artifacts().containsKey(artifact)) {
                out().print(new String(store.artifacts().read(run, artifact), StandardCharsets.UTF_8));
            } else {
                throw new BadInputException("run " + run.id() + " has no file \"" + artifact + "\"; "
                        + Suggestions.forName(artifact, run.artifacts().keySet()));
            }
        }
        return 0;
    }

    /** Lists a run's facts. In a table for people, a curve shows only its first and last values. */
    private Listing describe(Run run, RunStore store) {
        Listing listing = new Listing("group", "key", "value").wrapping();
        listing.add("run", "id", run.id());
        listing.add("run", "name", run.name());
        run.facts().forEach((key, value) -> listing.add("run", key, value));
        Optional.ofNullable(run.model()).ifPresent(model -> listing.add("run", "model", model));
        store.tags().all().getOrDefault(run.attempt(), new TreeMap<>()).entrySet().stream()
                .filter(tag -> !tag.getValue().isEmpty())
                .forEach(tag -> listing.add("tag", tag.getKey(), tag.getValue()));
        run.params().forEach((key, value) -> listing.add("param", key, value));
        Map<String, List<Metric>> curves = store.metrics(run).stream()
                .collect(Collectors.groupingBy(Metric::key, TreeMap::new, Collectors.toList()));
        curves.forEach((key, curve) -> {
            boolean cut = format.value == Listing.Format.TEXT && curve.size() > 2;
            for (Metric metric : cut ? List.of(curve.get(0), curve.get(curve.size() - 1)) : curve) {
                listing.add(
                        "metric",
                        curve.size() == 1 ? key : key + "[" + metric.step() + "]",
                        Json.number(metric.value()));
            }
        });
        run.artifacts().forEach((name, hash) -> listing.add("artifact", name, hash));
        PointRuns.of(run, name -> store.artifacts().read(run, name))
                .entries()
                .forEach(point -> listing.add("point", point.series() + " at " + Json.number(point.x()), point.run()));
        return listing;
    }
}
