package org.beambench.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.beambench.record.experiment.PointRuns;
import org.beambench.record.run.Build;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Provenance;
import org.beambench.record.run.Results;
import org.beambench.record.run.Run;
import org.beambench.record.run.RunKey;
import org.beambench.record.store.RunStore;

/**
 * Edits a workspace as a dishonest author could, with every hash, id and seal in order and the report written anew.
 *
 * <p>A forged run is logged under the key of the honest one, so running the spec again builds an experiment on it, with
 * its tuning, claims and report. Then the honest runs go, and all runs are given to other code.
 */
record Forger(Cli cli) {
    /** A run's results, open to change. */
    record Draft(List<Metric> metrics, SortedMap<String, byte[]> files, SortedMap<String, String> notes) {
        /** Changes a column, and the means with it. */
        void column(String name, Consumer<double[]> change) {
            ChannelTable table = ChannelTable.fromCsv(files.get(ChannelTable.FILE));
            change.accept(table.values()[table.columns().indexOf(name)]);
            files.put(ChannelTable.FILE, table.toCsv());
            metrics.clear();
            metrics.addAll(table.summary());
        }
    }

    /** The latest run whose name starts so. */
    Run run(String name) {
        try (RunStore store = RunStore.open(cli.workspace())) {
            return store.all().stream()
                    .filter(run -> run.name().startsWith(name))
                    .reduce((a, b) -> b)
                    .orElseThrow();
        }
    }

    Draft draft(Run run) {
        try (RunStore store = RunStore.open(cli.workspace())) {
            SortedMap<String, byte[]> files = new TreeMap<>();
            run.artifacts()
                    .keySet()
                    .forEach(name -> files.put(name, store.artifacts().read(run, name)));
            return new Draft(new ArrayList<>(store.metrics(run)), files, new TreeMap<>(run.notes()));
        }
    }

    /** Puts a changed run in the place of an honest one. Experiments must be run again. */
    void replace(Run run, Consumer<Draft> change) throws SQLException {
        Draft draft = draft(run);
        change.accept(draft);
        cli.sql("DELETE FROM runs WHERE id = ? OR kind = 'experiment'", run.id());
        try (RunStore store = RunStore.open(cli.workspace())) {
            log(store, run, run.provenance(), run.model(), draft);
        }
    }

    private static Run log(RunStore store, Run like, Provenance provenance, String model, Draft draft) {
        String key = like.job() == null ? like.key() : RunKey.of(like.job(), provenance);
        Run begun = Run.begin(like.name(), like.experiment(), null, key, like.job(), provenance, model);
        store.begin(begun);
        return store.finish(begun, new Results(draft.metrics, draft.files, draft.notes, like.channelSet()));
    }

    /** A new workspace with the same results, which claim to be from a build with another fingerprint. */
    Cli asOtherCode(Path workspace, UnaryOperator<Build> build) {
        Map<String, String> ids = new HashMap<>();
        try (RunStore from = RunStore.open(cli.workspace());
                RunStore to = RunStore.open(workspace)) {
            Comparator<Run> order = Comparator.comparing(run -> run.job() == null ? 2 : run.model() == null ? 0 : 1);
            for (Run run : from.all().stream().sorted(order).toList()) {
                Draft draft = draft(run);
                draft.files.computeIfPresent(
                        PointRuns.FILE,
                        (name, bytes) -> Pattern.compile("\\p{XDigit}{12}")
                                .matcher(new String(bytes, StandardCharsets.UTF_8))
                                .replaceAll(id -> ids.getOrDefault(id.group(), id.group()))
                                .getBytes(StandardCharsets.UTF_8));
                Provenance own = run.provenance();
                Provenance other = new Provenance(
                        build.apply(own.build()),
                        own.plugin(),
                        own.machine(),
                        own.jvmOptions(),
                        own.measures(),
                        own.interpreter());
                ids.put(
                        run.id(),
                        log(to, run, other, ids.get(run.model()), draft).id());
            }
        }
        Cli forged = new Cli(workspace);
        forged.run("report").ok();
        return forged;
    }

    Cli asOtherCode(Path workspace) {
        return asOtherCode(workspace, build -> new Build(build.version(), "f", "abc", false));
    }
}
