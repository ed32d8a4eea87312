package org.beambench.engine.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.beambench.engine.compute.Resources;
import org.beambench.record.job.Job;

/**
 * Groups jobs that meet the same channels into waves. A wave is worked through a few channels at a time, for all its
 * jobs together, so that each channel and each design is made once. Its runs all end together, so it is kept small
 * enough that their results fit the heap and that a kill loses little.
 */
final class Waves {
    private static final int MAX_JOBS = 64;
    private static final int MAX_CHANNELS_A_BUNDLE = 5;

    /** The share of the heap for the channels of all threads' bundles, and again for a wave's results. */
    private static final double HEAP_SHARE = 0.02;

    private static final double BYTES_A_RESULT = 400;

    private Waves() {}

    /** The waves in the order of their first jobs. Within one, jobs with the same designs follow each other. */
    static List<List<Plan.Step>> of(List<Plan.Step> steps, Resources resources) {
        Map<Object, List<Plan.Step>> groups = new LinkedHashMap<>();
        for (Plan.Step step : steps) {
            // A script's log goes by work item, and its time is its own.
            Object key = step.job()
                    .trial()
                    .filter(setup -> setup.script() == null)
                    .<Object>map(
                            setup -> setup.problems().channelKey() + step.job().channelCount())
                    .orElse(step.job());
            groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(step);
        }
        List<List<Plan.Step>> waves = new ArrayList<>();
        for (List<Plan.Step> group : groups.values()) {
            int most = (int) Math.max(
                    1,
                    Math.min(
                            MAX_JOBS,
                            room()
                                    / BYTES_A_RESULT
                                    / Math.max(1, group.get(0).job().channelCount())));
            Collection<List<Plan.Step>> byDesign = group.size() == 1
                    ? List.of(group)
                    : group.stream()
                            .collect(Collectors.groupingBy(
                                    step -> resources.designKey(
                                            step.job().trial().orElseThrow()),
                                    LinkedHashMap::new,
                                    Collectors.toList()))
                            .values();
            List<Plan.Step> ordered = byDesign.stream().flatMap(List::stream).toList();
            for (int from = 0; from < ordered.size(); from += most) {
                waves.add(ordered.subList(from, Math.min(ordered.size(), from + most)));
            }
        }
        return waves;
    }

    private static double room() {
        return HEAP_SHARE * Runtime.getRuntime().maxMemory();
    }

    /** How many channels a bundle of this job's wave takes. Each is held with a design, which may be as large. */
    static int bundleSize(Job job) {
        double each = 2.0
                * job.trial().orElseThrow().scenario().dimensions().channelBytes()
                * Runtime.getRuntime().availableProcessors();
        return (int) Math.max(1, Math.min(MAX_CHANNELS_A_BUNDLE, room() / each));
    }
}
