package org.beambench.audit;

import java.util.Objects;
import java.util.Optional;
import org.beambench.fingerprint.Code;
import org.beambench.measure.Quantities;
import org.beambench.run.ChannelTable;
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

    /** A model is judged by its losses here, and by its weights through the runs that use it. */
    Agreement agreement(Run run) {
        Results fresh = recomputed.of(run);
        return run.setup().isPresent()
                ? Agreement.ofTables(logged(run), table(fresh))
                : Agreement.ofCurves(store.metrics(run), fresh.metrics());
    }

    /** What can still be confirmed of a run that does not agree, if honest code of another version can explain that. */
    Optional<String> partOf(Run run) {
        Results fresh = recomputed.of(run);
        if (run.setup().isEmpty()) {
            return Optional.of("The training starts alike and then drifts")
                    .filter(text ->
                            run.kind() == Run.Kind.TRAINING && Agreement.drifted(store.metrics(run), fresh.metrics()));
        } else if (agreesButForCounts(run, fresh)) {
            return Optional.of("All else agrees. Products skip exact zeros, so a count follows the code's rounding");
        }
        return Optional.ofNullable(run.model())
                .flatMap(store::byId)
                .filter(model ->
                        !code.provenance(Objects.requireNonNull(model.job())).sameCode(model.provenance()))
                .filter(model -> Agreement.withinIntervals(logged(run), table(fresh)))
                .map(model -> WeightsFile.read(store.artifacts().read(model, WeightsFile.FILE)))
                .filter(weights -> agreesButForCounts(run, recomputed.withModel(run, weights)))
                .map(weights -> "That is with a model trained anew, and within the mean's 95% interval. With the logged"
                        + " model the run agrees");
    }

    private boolean agreesButForCounts(Run run, Results fresh) {
        return Agreement.ofTables(logged(run), table(fresh), Quantities.FLOPS_COUNTED.key())
                .fault()
                .isEmpty();
    }

    private ChannelTable logged(Run run) {
        return ChannelTable.fromCsv(Rerun.stored(store, run, ChannelTable.FILE));
    }

    private static ChannelTable table(Results results) {
        return ChannelTable.fromCsv(Objects.requireNonNull(results.artifacts().get(ChannelTable.FILE)));
    }
}
