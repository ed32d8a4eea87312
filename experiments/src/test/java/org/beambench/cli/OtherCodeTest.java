package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.beambench.Weights;
import org.beambench.run.ChannelTable;
import org.beambench.run.Metric;
import org.beambench.run.Provenance;
import org.beambench.run.Results;
import org.beambench.run.Run;
import org.beambench.run.RunKey;
import org.beambench.run.WeightsFile;
import org.beambench.store.RunStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Coming from other code excuses only what another version can explain. */
class OtherCodeTest {
    private static final String SIZES = "scenario: {tx_antennas: 8, subcarriers: 4}\ntest: {channels: 5}\n";

    @TempDir
    Path folder;

    private Cli cli;

    @BeforeEach
    void workspace() {
        cli = new Cli(folder.resolve("results"));
    }

    private void run(String spec) throws IOException {
        cli.run("run", Files.writeString(folder.resolve("a.yaml"), SIZES + spec))
                .ok();
    }

    /** Logs a changed copy of a run of one kind as other code's, with every hash in order, and reruns it. */
    private Cli.Result rerun(Run.Kind kind, BiConsumer<List<Metric>, SortedMap<String, byte[]>> change) {
        Run copy;
        try (RunStore store = RunStore.open(cli.workspace())) {
            Run like = store.all().stream()
                    .filter(run -> run.kind() == kind && !run.name().equals("copy"))
                    .findFirst()
                    .orElseThrow();
            Provenance own = like.provenance();
            Provenance other = new Provenance(own.build().withFingerprint("f"), null, own.machine(), null, null, null);
            List<Metric> metrics = new ArrayList<>(store.metrics(like));
            SortedMap<String, byte[]> files = new TreeMap<>();
            like.artifacts()
                    .keySet()
                    .forEach(name -> files.put(name, store.artifacts().read(like, name)));
            change.accept(metrics, files);
            Run begun = Run.begin("copy", "a", null, RunKey.of(like.job(), other), like.job(), other, like.model());
            store.begin(begun);
            copy = store.finish(begun, new Results(metrics, files, new TreeMap<>(), like.channelSet()));
        }
        return cli.run("audit", "--rerun", copy.id(), "--format", "csv");
    }

    private static void assertDiffers(Cli.Result result, String why) {
        assertThat(result.out()).contains("it was made by other code, and differs: " + why);
        assertThat(result.status()).isEqualTo(1);
    }

    private Cli.Result withColumnTimes(String column, double factor) {
        return rerun(Run.Kind.EVALUATION, (metrics, files) -> {
            ChannelTable table = ChannelTable.fromCsv(files.get(ChannelTable.FILE));
            double[] counts = table.values()[table.columns().indexOf(column)];
            Arrays.setAll(counts, channel -> factor * counts[channel]);
            files.put(ChannelTable.FILE, table.toCsv());
            metrics.clear();
            metrics.addAll(table.summary());
        });
    }

    @Test
    void countedOperations_areFlaggedAsUnconfirmed_butTheFormulaMustAgree() throws IOException {
        run("series: [omp]");
        Cli.Result counted = withColumnTimes("flops_counted", 1.4).ok();
        assertThat(counted.out()).contains("confirmed only in part: the mean flops_counted", "only its own commit");
        assertThat(counted.err()).contains("recomputed 1 runs");
        assertDiffers(withColumnTimes("flops_formula", 1.01), "the mean flops_formula");
    }

    @Test
    void aModel_needsItsLosses_andTheWeightsThatTheyLeadTo() throws IOException {
        run("training: {channels: 6, epochs: 2}\nseries: [mannet]");
        assertDiffers(
                rerun(Run.Kind.TRAINING, (metrics, files) -> {
                    Weights weights = WeightsFile.read(files.get(WeightsFile.FILE));
                    weights.tensors().values().stream().flatMap(Arrays::stream).forEach(row -> Arrays.fill(row, 0));
                    files.put(WeightsFile.FILE, WeightsFile.write("mannet", weights));
                }),
                "its weights differ by 100.0% of their norm");
        assertDiffers(rerun(Run.Kind.TRAINING, (metrics, files) -> metrics.clear()), "it lacks its loss");
    }

    @Test
    void aBeamPattern_isComparedToo() throws IOException {
        run("plot: {kind: beams}\nseries: [omp]");
        assertDiffers(
                rerun(
                        Run.Kind.BEAMS,
                        (metrics, files) ->
                                metrics.replaceAll(metric -> metric.key().startsWith("beam_gain")
                                        ? new Metric(metric.key(), metric.step(), 1, 0)
                                        : metric)),
                "the mean beam_gain");
    }
}
