package org.beambench.record.logged;

import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;
import org.beambench.Quantity;
import org.beambench.measure.Quantities;
import org.beambench.record.job.Job;
import org.beambench.record.job.Training;
import org.beambench.record.run.ChannelTable;
import org.beambench.support.stats.Estimate;

/**
 * The values of one quantity that a point's run gives: one, or a whole curve.
 *
 * @param point a point whose run has finished
 * @param quantity what is wanted
 * @param runs where to read it
 */
record PointValues(LoggedExperiment.Point point, Quantity quantity, LoggedRuns runs)
        implements Job.Visitor<Stream<LoggedExperiment.Value>> {
    @Override
    public Stream<LoggedExperiment.Value> training(Training job) {
        return loggedCurve(step -> (double) step);
    }

    @Override
    public Stream<LoggedExperiment.Value> tabulation(Job.Tabulation job) {
        return loggedCurve(step -> job.inputs().get((int) step));
    }

    @Override
    public Stream<LoggedExperiment.Value> trace(Job.Trace job) {
        return job.iterations().stream().flatMap(iteration -> mean(iteration, Quantities.seAt(iteration)));
    }

    @Override
    public Stream<LoggedExperiment.Value> evaluation(Job.Evaluation job) {
        return mean(point.x(), share() ? Quantities.SE.key() : quantity.key());
    }

    @Override
    public Stream<LoggedExperiment.Value> timing(Job.Timing job) {
        return mean(point.x(), quantity.key());
    }

    @Override
    public Stream<LoggedExperiment.Value> beams(Job.Beams job) {
        return mean(point.x(), share() ? Quantities.SE.key() : quantity.key());
    }

    private boolean share() {
        return quantity.equals(Quantities.SHARE);
    }

    private Stream<LoggedExperiment.Value> loggedCurve(LongToDoubleFunction place) {
        return runs.store().metrics(point.run()).stream()
                .filter(metric -> metric.key().equals(quantity.key()))
                .map(metric -> value(place.applyAsDouble(metric.step()), Estimate.single(metric.value())));
    }

    private Stream<LoggedExperiment.Value> mean(double x, String column) {
        ChannelTable table = runs.channels(point.run());
        return table.has(column)
                ? Stream.of(value(
                        x,
                        share() ? table.share(column) : table.measured(column).mean()))
                : Stream.empty();
    }

    private LoggedExperiment.Value value(double x, Estimate estimate) {
        return new LoggedExperiment.Value(point.series(), x, quantity.key(), runs.shown(estimate), point.run());
    }
}
