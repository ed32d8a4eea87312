package org.beambench.cli;

import java.util.ArrayList;
import java.util.List;
import org.beambench.record.mlflow.Pull;
import org.beambench.record.mlflow.ServerAddress;
import org.beambench.record.store.RunStore;
import org.beambench.report.Report;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code pull}. */
@Command(
        name = "pull",
        header = "Fetch runs from an MLflow server, and write the report.",
        description =
                "Runs come whole, with their channels' results and weights, and are checked against their hashes.")
final class PullVerb extends Verb {
    @CommandLine.Parameters(paramLabel = "ID", description = "Experiments to fetch, such as fig5a (default: all).")
    private List<String> experiments = new ArrayList<>();

    @Mixin
    private final TrackingOption tracking = new TrackingOption();

    @Override
    int run() {
        ServerAddress address = tracking.required(this);
        Report.requirePlace(workspace);
        try (RunStore store = RunStore.open(workspace)) {
            err().println("Fetching from " + address.destination() + "...");
            Pull.Outcome outcome = Pull.into(store, address, experiments);
            outcome.problems().forEach(this::warn);
            outcome.conflicts().forEach(conflict -> warn(conflict.describe()));
            err().println(outcome.added() + " runs fetched; " + outcome.known() + " were here already.");
            if (!store.reported().isEmpty()) {
                writeReport(store);
            }
            return outcome.problems().isEmpty() ? 0 : Main.FAILED;
        }
    }
}
