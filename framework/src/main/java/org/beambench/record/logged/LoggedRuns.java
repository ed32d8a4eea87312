package org.beambench.record.logged;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.beambench.Quantity;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.job.InputFile;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Results;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.support.error.BadInputException;
import org.beambench.support.stats.Estimate;

/** A view of a store that reads and parses each run once. */
public final class LoggedRuns {
    private final RunStore store;
    private final Map<String, Run> runs = new HashMap<>();
    private final Map<String, ChannelTable> tables = new HashMap<>();

    private final Map<String, List<Run>> scorers = new HashMap<>();

    private final Map<String, Results> replaced;
    private final UnaryOperator<Estimate> intervals;

    public LoggedRuns(RunStore store) {
        this(store, Map.of(), UnaryOperator.identity());
    }

    private LoggedRuns(RunStore store, Map<String, Results> replaced, UnaryOperator<Estimate> intervals) {
        this.store = store;
        this.replaced = replaced;
        this.intervals = intervals;
    }

    /** The store as it would be if some runs had had other results. */
    public LoggedRuns with(Map<Run, Results> others) {
        Map<String, Results> all = new HashMap<>(replaced);
        others.forEach((run, results) -> all.put(run.id(), results));
        return new LoggedRuns(store, all, intervals);
    }

    /** The store as the first two releases read it, with Student's interval for every plotted or claimed value. */
    public LoggedRuns asFirstReleased() {
        return new LoggedRuns(store, replaced, Estimate::symmetric);
    }

    public Estimate shown(Estimate estimate) {
        return intervals.apply(estimate);
    }

    public RunStore store() {
        return store;
    }

    public Run byId(String id) {
        return runs.computeIfAbsent(
                id,
                key -> store.byId(id)
                        .orElseThrow(() -> new BadInputException(
                                "run " + id + " is needed but is not in the store; run its experiment again")));
    }

    public ChannelTable channels(Run run) {
        return tables.computeIfAbsent(run.id(), key -> ChannelTable.fromCsv(artifact(run, ChannelTable.FILE)));
    }

    public byte[] artifact(Run run, String name) {
        return Optional.ofNullable(replaced.get(run.id()))
                .map(results -> results.artifacts().get(name))
                .orElseGet(() -> store.artifacts().read(run, name));
    }

    /** One of a run's curves, by step. */
    public double[] curve(Run run, String key) {
        return metrics(run).stream()
                .filter(metric -> metric.key().equals(key))
                .sorted(Metric.ORDER)
                .mapToDouble(Metric::value)
                .toArray();
    }

    public List<Metric> metrics(Run run) {
        return Optional.ofNullable(replaced.get(run.id())).map(Results::metrics).orElseGet(() -> store.metrics(run));
    }

    /** An evaluation's mean of a quantity, unless it did not finish or has no value for it. */
    public Optional<Estimate> mean(Run run, Quantity quantity) {
        return Optional.of(run)
                .filter(Run::finished)
                .map(this::channels)
                .filter(table -> table.has(quantity.key()))
                .map(table -> table.measured(quantity.key()).mean());
    }

    /** The finished runs that scored a file of precoders. */
    public List<Run> scoring(InputFile precoders) {
        return scorers.computeIfAbsent(precoders.sha256(), store::scoring);
    }

    public LoggedExperiment experiment(Run run) {
        return new LoggedExperiment(this, run);
    }

    /** The experiments that the report shows, in its order. */
    public List<LoggedExperiment> reported() {
        return store.reported().stream()
                .map(this::experiment)
                .sorted(Comparator.<LoggedExperiment, Experiment.Heading>comparing(
                                one -> one.experiment().heading(), Experiment.Heading.ORDER)
                        .thenComparing(one -> one.experiment().id()))
                .toList();
    }
}
