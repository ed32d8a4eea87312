package org.beambench.cli;

import java.nio.file.Path;
import org.beambench.analysis.audit.Bundle;
import org.beambench.record.store.RunStore;
import org.beambench.report.Report;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code import}. */
@Command(
        name = "import",
        header = "Verify a bundle, add its runs, and write the report.",
        description = "Adds all of the bundle or nothing. The report is rebuilt from the runs, not copied.")
final class ImportVerb extends Verb {
    @CommandLine.Parameters(paramLabel = "FILE", description = "A bundle from \"beambench export\".")
    private Path file = Path.of("");

    @Override
    int run() {
        Report.requirePlace(workspace);
        try (Bundle bundle = Bundle.open(file);
                RunStore store = RunStore.open(workspace)) {
            Bundle.Outcome outcome = bundle.addTo(store);
            outcome.conflicts().forEach(conflict -> warn(conflict.describe()));
            int added = outcome.added();
            err().println(added + " runs imported; " + (bundle.size() - added) + " were here already.");
            writeReport(store);
        }
        return 0;
    }
}
