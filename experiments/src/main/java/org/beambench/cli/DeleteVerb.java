package org.beambench.cli;

import java.util.ArrayList;
import java.util.List;
import org.beambench.draw.Text;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.record.store.StoreException;
import org.beambench.report.Report;
import org.beambench.support.text.Json;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code delete}. */
@Command(
        name = "delete",
        header = "Remove runs or experiments, and what nothing else needs.",
        description = "Without --yes it only lists what would go. Comparisons go with the runs that they compared. An"
                + " MLflow server keeps its copies.")
final class DeleteVerb extends Verb {
    @CommandLine.Parameters(
            arity = "1..*",
            paramLabel = "RUN|ID",
            description = "A run's id, or an experiment's for all its runs.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--yes", order = 1, description = "Delete them.")
    private boolean confirmed;

    @Mixin
    private final Listing.FormatOption format = new Listing.FormatOption();

    @Override
    int run() {
        try (RunStore store = confirmed ? RunStore.openToDelete(workspace) : RunStore.openToRead(workspace)) {
            List<Run> runs = store.deletion().plan(names);
            Listing listing = new Listing("id", "kind", "experiment", "name");
            runs.forEach(run -> listing.add(run.id(), Json.word(run.kind()), run.experiment(), Text.plain(run.name())));
            listing.print(out(), format.value);
            if (!confirmed) {
                err().println(runs.size() + " runs would go. Add --yes to delete them.");
                return 0;
            }
            // The report goes first, so that a kill never leaves one that shows deleted runs.
            Report.remove(store);
            store.deletion().apply(names);
            err().println(runs.size() + " runs deleted.");
            refreshReport(store);
            try {
                store.deletion().shrink();
            } catch (StoreException e) {
                warn("the store could not be shrunk, so new runs will use its free space: " + e.getMessage());
            }
        }
        return 0;
    }
}
