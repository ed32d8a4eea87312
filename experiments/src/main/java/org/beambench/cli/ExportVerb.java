package org.beambench.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.analysis.audit.Bundle;
import org.beambench.analysis.audit.ScriptInputs;
import org.beambench.record.logged.Gap;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.logged.LongTable;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.report.Report;
import org.beambench.support.error.BadInputException;
import org.beambench.support.system.AtomicFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code export}. */
@Command(
        name = "export",
        header = "Pack the workspace into one file for a reviewer.",
        description = "The zip file holds every run with its weights and specs, the report, and a manifest of"
                + " hashes. It names no local path.")
final class ExportVerb extends Verb {
    @CommandLine.Parameters(paramLabel = "FILE", description = "The bundle to write, such as results.zip.")
    private Path file = Path.of("");

    @Option(names = "--force", order = 1, description = "Replace the file if it exists.")
    private boolean force;

    @Option(
            names = "--results",
            paramLabel = "ID",
            order = 2,
            description = "Write this experiment's results for every channel instead, as one long CSV table.")
    private @Nullable String experiment;

    @Option(
            names = "--checkpoints",
            order = 3,
            description = "Also pack the data files that scripts read, such as a pretrained network, "
                    + "so that a reviewer can rerun them.")
    private boolean checkpoints;

    @Override
    int run() {
        if (checkpoints && experiment != null) {
            throw new BadInputException("--checkpoints goes into a bundle, and --results writes a table");
        }
        try (RunStore store = RunStore.openToRead(workspace)) {
            Outputs.requireHarmless(
                    file,
                    Stream.concat(store.inputLocations().all().stream(), Stream.of(Report.page(workspace)))
                            .toList());
            Outputs.requireFree(file, force);
            if (experiment == null) {
                writeBundle(store);
            } else {
                writeResults(store, store.named(experiment));
            }
        }
        out().println(file.toAbsolutePath().normalize());
        return 0;
    }

    private void writeBundle(RunStore store) {
        Map<String, String> data = Run.scriptData(store.ended());
        Map<String, Supplier<byte[]>> packed = checkpoints ? ScriptInputs.atHand(store, this::warn) : new TreeMap<>();
        err().println(Bundle.write(store, Report.portableFiles(store), packed, file) + " runs exported"
                + (packed.isEmpty()
                        ? "."
                        : ", with "
                                + packed.keySet().stream()
                                        .map(data::get)
                                        .map(Listing::printable)
                                        .sorted()
                                        .collect(Collectors.joining(", "))
                                + ".")
                + (checkpoints || data.isEmpty()
                        ? ""
                        : " Their scripts' data files are left out; " + "--checkpoints adds them."));
    }

    private void writeResults(RunStore store, Run run) {
        if (run.kind() != Run.Kind.EXPERIMENT || !run.finished()) {
            throw new BadInputException("run " + run.id() + " (" + run.name() + ") is not a finished experiment");
        }
        LoggedExperiment logged = new LoggedRuns(store).experiment(run);
        AtomicFile.write(file, out -> err().println(LongTable.write(logged, out) + " values exported."));
        logged.gaps().stream()
                .collect(Collectors.groupingBy(Gap::series, TreeMap::new, Collectors.toList()))
                .forEach((series, gaps) -> Gap.describe(series, gaps).forEach(this::warn));
    }
}
