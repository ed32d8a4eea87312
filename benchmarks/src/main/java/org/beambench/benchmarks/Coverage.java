package org.beambench.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.beambench.RandomStream;
import org.beambench.measure.Quantities;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.store.RunStore;
import org.beambench.support.stats.Estimate;

/**
 * Measures how often the 95% intervals hold the true value, and prints Markdown tables. An experiment's channels are
 * the population, so the value over all of them is the true one. Samples are drawn from it with replacement.
 */
public final class Coverage {
    private static final List<Integer> SIZES = List.of(20, 100, 1000);

    /** A coverage near 95% then has a standard error of 0.2 points. */
    private static final int SAMPLES = 10_000;

    private static final long SEED = 1;

    private static final String COLUMNS = " Student's covers | Hall's alone | Ours | Student's width | Ours"
            + " | Called too small | Ours covers, among the others |";

    private Coverage() {}

    /**
     * A quantity to estimate.
     *
     * @param name what it is
     * @param estimator its estimate from the channels at some positions
     */
    private record Target(String name, Function<int[], Estimate> estimator) {}

    /** Counts over the samples of one size, for one target. */
    private static final class Tally {
        private int student;
        private int hall;
        private int ours;
        private double studentWidth;
        private double ourWidth;
        private int unflagged;
        private int unflaggedCovered;

        void add(Estimate sample, double truth) {
            Estimate symmetric = sample.symmetric();
            student += covers(symmetric, truth) ? 1 : 0;
            hall += hallCovers(sample, truth) ? 1 : 0;
            ours += covers(sample, truth) ? 1 : 0;
            studentWidth += symmetric.high() - symmetric.low();
            ourWidth += sample.high() - sample.low();
            if (sample.channelsNeeded().isEmpty()) {
                unflagged++;
                unflaggedCovered += covers(sample, truth) ? 1 : 0;
            }
        }
    }

    /**
     * Runs everything.
     *
     * @param arguments a workspace, and the ids of experiments in it that have many channels and no sweep
     */
    public static void main(String[] arguments) {
        if (arguments.length < 2) {
            throw new IllegalArgumentException("usage: Coverage WORKSPACE EXPERIMENT...");
        }
        try (RunStore store = RunStore.openToRead(Path.of(arguments[0]))) {
            LoggedRuns runs = new LoggedRuns(store);
            for (String id : Arrays.copyOfRange(arguments, 1, arguments.length)) {
                measure(
                        id,
                        runs.experiment(store.reported(id)
                                .orElseThrow(() -> new IllegalArgumentException("no experiment " + id + " was run"))));
            }
        }
    }

    private static void measure(String id, LoggedExperiment experiment) {
        List<LoggedExperiment.Point> points = experiment.evaluations();
        if (points.size() < 2
                || points.stream()
                        .anyMatch(point -> point.x() != points.get(0).x()
                                || !Objects.equals(
                                        point.run().channelSet(),
                                        points.get(0).run().channelSet()))) {
            throw new IllegalArgumentException(id + " needs two series or more on the same channels, and no sweep");
        }
        List<ChannelTable> tables = points.stream()
                .map(point -> experiment.logged().channels(point.run()))
                .toList();
        List<Target> differences = new ArrayList<>();
        List<Target> shares = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            String name = points.get(i).series();
            double[] se = tables.get(i).column(Quantities.SE);
            double[] optimum = tables.get(i).column(Quantities.OPTIMUM);
            shares.add(new Target(name, drawn -> points(pick(se, drawn), pick(optimum, drawn))));
            for (int j = i + 1; j < points.size(); j++) {
                double[] lead = Estimate.minus(se, 1, tables.get(j).column(Quantities.SE));
                differences.add(new Target(
                        name + " minus " + points.get(j).series(),
                        drawn -> points(pick(lead, drawn), pick(optimum, drawn))));
            }
        }
        table(id + ", differences", differences, tables.get(0).size());
        table(id + ", shares", shares, tables.get(0).size());
    }

    /** A share or a lead in points of the optimum, as the report has it. */
    private static Estimate points(double[] values, double[] optimum) {
        return Estimate.ofRatio(values, optimum).times(100);
    }

    private static double[] pick(double[] values, int[] positions) {
        return Arrays.stream(positions).mapToDouble(i -> values[i]).toArray();
    }

    /** Coverages are in percent, and widths in points of the optimum. */
    private static void table(String title, List<Target> targets, int population) {
        System.out.printf(
                Locale.ROOT,
                "%n| %s, of %,d channels | Skewness | Channels |%s%n|%s%n",
                title,
                population,
                COLUMNS,
                " --- |".repeat(10));
        List<Estimate> truths = targets.stream()
                .map(target ->
                        target.estimator.apply(IntStream.range(0, population).toArray()))
                .toList();
        for (int size : SIZES) {
            List<Tally> tallies = targets.stream().map(target -> new Tally()).toList();
            int[] drawn = new int[size];
            for (int sample = 0; sample < SAMPLES; sample++) {
                RandomStream random = RandomStream.of(SEED, "coverage of " + size, sample);
                Arrays.setAll(drawn, i -> random.integer(population));
                for (int i = 0; i < targets.size(); i++) {
                    tallies.get(i)
                            .add(
                                    targets.get(i).estimator.apply(drawn),
                                    truths.get(i).mean());
                }
            }
            for (int i = 0; i < targets.size(); i++) {
                String skewness =
                        String.format(Locale.ROOT, "%.1f", truths.get(i).skewness());
                row(targets.get(i).name, skewness, size, List.of(tallies.get(i)));
            }
            row("**all of them**", "", size, tallies);
        }
    }

    /** One row, pooled over some targets. */
    private static void row(String name, String skewness, int size, List<Tally> tallies) {
        double samples = (double) SAMPLES * tallies.size();
        double unflagged = sum(tallies, tally -> tally.unflagged);
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %,d | %.1f | %.1f | %.1f | %.2f | %.2f | %.1f | %s |%n",
                name,
                skewness,
                size,
                100 * sum(tallies, tally -> tally.student) / samples,
                100 * sum(tallies, tally -> tally.hall) / samples,
                100 * sum(tallies, tally -> tally.ours) / samples,
                sum(tallies, tally -> tally.studentWidth) / samples,
                sum(tallies, tally -> tally.ourWidth) / samples,
                100 * (1 - unflagged / samples),
                unflagged == 0
                        ? "none"
                        : String.format(
                                Locale.ROOT,
                                "%.1f of %,.0f",
                                100 * sum(tallies, tally -> tally.unflaggedCovered) / unflagged,
                                unflagged));
    }

    private static double sum(List<Tally> tallies, ToDoubleFunction<Tally> count) {
        return tallies.stream().mapToDouble(count).sum();
    }

    private static boolean covers(Estimate estimate, double truth) {
        return estimate.low() <= truth && truth <= estimate.high();
    }

    /** Hall's interval on both sides, which the product does not give: it is shorter than Student's on one. */
    private static boolean hallCovers(Estimate estimate, double truth) {
        double quantile = estimate.symmetric().margin() / estimate.standardError();
        double t = (estimate.mean() - truth) / estimate.standardError();
        double bend = estimate.skewness() / (3 * Math.sqrt(estimate.n()));
        return Math.abs(t + bend * t * t + bend * bend * t * t * t / 3 + bend / 2) <= quantile;
    }
}
