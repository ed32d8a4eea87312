package org.beambench.cli;

import org.beambench.record.mlflow.ServerAddress;
import org.beambench.record.mlflow.Sync;
import org.beambench.record.store.RunStore;
import org.beambench.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sync}. */
@Command(
        name = "sync",
        header = "Send the runs that an MLflow server lacks.",
        description = {
            "Runs keep their original times. It is safe to repeat, and to interrupt.",
            "A login comes from MLFLOW_TRACKING_TOKEN, or MLFLOW_TRACKING_USERNAME and MLFLOW_TRACKING_PASSWORD."
        })
final class SyncVerb extends Verb {
    @Mixin
    private final TrackingOption tracking = new TrackingOption();

    @Override
    int run() {
        ServerAddress address = tracking.required(this);
        try (RunStore store = RunStore.openExisting(workspace)) {
            return send(this, store, address) ? 0 : Main.FAILED;
        }
    }

    static Sync open(RunStore store, ServerAddress address) {
        return new Sync(store, address, experiment -> Report.filesOf(store, experiment));
    }

    /** Sends everything, gives the report its links, and tells whether all went well. */
    static boolean send(Verb verb, RunStore store, ServerAddress address) {
        verb.err()
                .println("Sending "
                        + store.links().waiting(address.destination()).size() + " runs to " + address.destination()
                        + "...");
        try (Sync sync = open(store, address)) {
            Sync.Outcome outcome = sync.all();
            verb.out().println(summary(verb, outcome));
            verb.refreshReport(store);
            return outcome.problems().isEmpty();
        }
    }

    /** Prints the problems, and returns the closing line. */
    static String summary(Verb verb, Sync.Outcome outcome) {
        outcome.problems().forEach(verb::warn);
        return outcome.sent() + " runs sent to MLflow; " + outcome.waiting() + " wait for \"beambench sync\""
                + (outcome.waiting() == 0 ? "." : ", with this workspace and server.");
    }
}
