package org.beambench.cli;

import org.beambench.store.RunStore;
import picocli.CommandLine.Command;

/** {@code report}. */
@Command(
        name = "report",
        header = "Rebuild the report from logged runs alone.",
        description = "Shows each experiment as it was last run. Prints the report's path.")
final class ReportVerb extends Verb {
    @Override
    int run() {
        try (RunStore store = RunStore.openExisting(workspace)) {
            writeReport(store);
        }
        return 0;
    }
}
