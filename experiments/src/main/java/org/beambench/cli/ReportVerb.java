package org.beambench.cli;

import java.util.ArrayList;
import java.util.List;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.support.error.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code report}. */
@Command(
        name = "report",
        header = "Rebuild the report from logged runs alone.",
        description = "Shows each experiment as it was last run. Prints the report's path.")
final class ReportVerb extends Verb {
    @Option(
            names = "--show",
            paramLabel = "RUN",
            order = 1,
            description = "From now on, show this run of an experiment in place of the one shown. Repeatable.")
    private List<String> shown = new ArrayList<>();

    @Override
    int run() {
        try (RunStore store = RunStore.openExisting(workspace)) {
            List<Run> runs = shown.stream().map(store::find).toList();
            for (Run run : runs) {
                if (run.kind() != Run.Kind.EXPERIMENT || !run.finished()) {
                    throw new BadInputException(
                            "run " + run.id() + " (" + run.name() + ") is not a finished experiment");
                }
            }
            runs.forEach(store::report);
            writeReport(store);
        }
        return 0;
    }
}
