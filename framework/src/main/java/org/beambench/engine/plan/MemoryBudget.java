package org.beambench.engine.plan;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.beambench.Dimensions;
import org.beambench.record.job.Job;
import org.beambench.support.system.Heap;

/** Refuses a plan that cannot fit the heap, before any of it is computed. */
public final class MemoryBudget {
    /** The libraries, the specs and the page. */
    private static final double FIXED_BYTES = 16 << 20;

    /** Long-lived data must fit the old generation, which is two thirds of the heap. */
    private static final double COLLECTOR = 1.5;

    /** A logged loss, as a metric, a plotted point, and text in the figure's three files. */
    private static final double BYTES_A_LOSS = 900;

    private MemoryBudget() {}

    /**
     * Checks the largest design and batch, and the results.
     *
     * @param shown the jobs of the other experiments that the report shows, whose results it must hold too
     */
    public static void require(Plan plan, List<Job> shown, Costs costs, int threads) {
        List<Dimensions> designs = plan.pending().stream()
                .flatMap(step -> step.job().trial().stream())
                .map(setup -> setup.scenario().dimensions())
                .toList();
        designs.forEach(size -> Heap.requireRoomFor(size, threads));
        double working =
                threads * designs.stream().mapToDouble(Heap::bytesFor).max().orElse(0);
        plan.pending()
                .forEach(step -> step.job()
                        .asTraining()
                        .ifPresent(job -> Heap.require(
                                Heap.bytesFor(job.scenario().dimensions())
                                        + costs.of(job).bytes(),
                                "a batch of " + step.name())));
        boolean training =
                plan.pending().stream().anyMatch(step -> step.job().asTraining().isPresent());
        // While computing, each thread may be storing a run, and the timing pass holds all of its runs.
        double storing = plan.pending().stream()
                .map(step -> whileStored(step.job()))
                .sorted(Comparator.reverseOrder())
                .limit(threads)
                .reduce(0.0, Double::sum);
        double timed = plan.pending().stream()
                .filter(step -> step.job().timed())
                .mapToDouble(step -> step.job().channelCount() * tableRow(step.job()))
                .sum();
        Heap.require(
                (FIXED_BYTES + COLLECTOR * (storing + timed)) / (training ? 1 - Heap.SHARE_FOR_TRAINING_SETS : 1)
                        + working / 2,
                "storing every channel's results");
        List<Job> reported = Stream.concat(
                        shown.stream(),
                        plan.specs().stream().flatMap(spec -> spec.experiment().jobs()))
                .distinct()
                .toList();
        Heap.require(
                FIXED_BYTES
                        + COLLECTOR
                                * (reported.stream()
                                                .mapToDouble(job -> inReport(job, costs))
                                                .sum()
                                        + reported.stream()
                                                .mapToDouble(MemoryBudget::whileRead)
                                                .max()
                                                .orElse(0)),
                "a report with every channel's results");
    }

    /** Its tasks' tables, their joined copy, and the CSV in a buffer that doubles as it grows. */
    private static double whileStored(Job job) {
        return job.channelCount() * (1.5 * tableRow(job) + 3 * csvRow(job));
    }

    private static double inReport(Job job, Costs costs) {
        double losses =
                job.asTraining().map(training -> costs.of(training).batches()).orElse(0.0);
        return job.channelCount() * (tableRow(job) + csvRow(job)) + losses * BYTES_A_LOSS;
    }

    private static double whileRead(Job job) {
        return job.channelCount() * 2 * csvRow(job);
    }

    private static double tableRow(Job job) {
        return 64 + Double.BYTES * columns(job);
    }

    private static double csvRow(Job job) {
        return 25 + 19 * columns(job);
    }

    /** Several training seeds each add their own columns. */
    private static double columns(Job job) {
        return job.columnCount() * (job.seedCount() == 1 ? 1.0 : job.seedCount() + 1);
    }
}
