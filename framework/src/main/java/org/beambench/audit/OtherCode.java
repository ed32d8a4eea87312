package org.beambench.audit;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.beambench.Weights;
import org.beambench.fingerprint.Code;
import org.beambench.measure.Quantities;
import org.beambench.run.ChannelTable;
import org.beambench.run.Metric;
import org.beambench.run.Results;
import org.beambench.run.Run;
import org.beambench.run.WeightsFile;
import org.beambench.store.RunStore;

/** Judges a run that other code made against what this code gives for it. */
final class OtherCode {
    private final RunStore store;
    private final Code code;
    private final Recomputation recomputed;

    OtherCode(RunStore store, Code code, Recomputation recomputed) {
        this.store = store;
        this.code = code;
        this.recomputed = recomputed;
    }

    Agreement agreement(Run run) {
        Results fresh = recomputed.of(run);
        if (run.setup().isPresent()) {
            return ofTrial(run, fresh, List.of());
        }
        Agreement curves = Agreement.ofCurves(store.metrics(run), fresh.metrics());
        return run.kind() == Run.Kind.TRAINING
                ? curves.and(Agreement.ofWeights(weights(run), Recomputation.weights(fresh)))
                : curves;
    }

    /** What can still be confirmed of a run that does not agree, if honest code of another version can explain that. */
    Optional<String> partOf(Run run) {
        Results fresh = recomputed.of(run);
        if (run.setup().isEmpty()) {
            return Optional.of("The training starts alike and then drifts")
                    .filter(text -> run.kind() == Run.Kind.TRAINING
                            && Agreement.sameShape(weights(run), Recomputation.weights(fresh))
                            && Drift.explainsLosses(store.metrics(run), fresh.metrics()));
        } else if (agreesButForCounts(run, fresh)) {
            return Optional.of(
                    "All else agrees. Counts of work follow the code that made them, so only its own commit can"
                            + " confirm these");
        }
        return Optional.ofNullable(run.model())
                .flatMap(store::byId)
                .filter(model ->
                        !code.provenance(Objects.requireNonNull(model.job())).sameCode(model.provenance()))
                .filter(model -> Drift.withinIntervals(logged(run), table(fresh)))
                .filter(model -> agreesButForCounts(run, recomputed.withModel(run, weights(model))))
                .map(model -> "That is with a model trained anew, and within the mean's 95% interval. With the logged"
                        + " model the run agrees");
    }

    private Agreement ofTrial(Run run, Results fresh, List<String> except) {
        return Agreement.ofTables(logged(run), table(fresh), except)
                .and(Agreement.ofPatterns(pattern(store.metrics(run)), pattern(fresh.metrics())));
    }

    /** A trial's other metrics follow from its table, which the plain audit checks. */
    private static List<Metric> pattern(List<Metric> metrics) {
        return metrics.stream()
                .filter(metric -> Quantities.inBeamPattern(metric.key()))
                .toList();
    }

    private boolean agreesButForCounts(Run run, Results fresh) {
        return ofTrial(run, fresh, Drift.COUNTS).faults().isEmpty() && Drift.explainsCounts(logged(run), table(fresh));
    }

    private Weights weights(Run model) {
        return WeightsFile.read(Rerun.stored(store, model, WeightsFile.FILE));
    }

    private ChannelTable logged(Run run) {
        return ChannelTable.fromCsv(Rerun.stored(store, run, ChannelTable.FILE));
    }

    private static ChannelTable table(Results results) {
        return ChannelTable.fromCsv(Objects.requireNonNull(results.artifacts().get(ChannelTable.FILE)));
    }
}
