package org.beambench.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.beambench.Dimensions;
import org.beambench.config.Heap;
import org.beambench.config.Job;
import org.beambench.config.Json;
import org.beambench.config.Scenario;
import org.beambench.experiment.Experiment;
import org.beambench.experiment.Spec;
import org.beambench.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * The distinct jobs behind some experiments.
 *
 * @param specs the experiments
 * @param steps each job once, a model before those that use it
 */
public record Plan(List<Spec> specs, List<Step> steps) {
    /**
     * One job.
     *
     * @param job the job
     * @param key its key in the store
     * @param name a name for its run
     * @param experiment the first experiment that needs it
     * @param reused the finished run that makes it unnecessary
     */
    public record Step(
            Job job,
            String key,
            String name,
            String experiment,
            @Nullable Run reused) {}

    /**
     * Plans the experiments.
     *
     * @param finished finds the run to reuse for a key
     */
    public static Plan of(List<Spec> specs, Code code, Function<String, Optional<Run>> finished) {
        Map<Job, Step> steps = new LinkedHashMap<>();
        for (Spec spec : specs) {
            Experiment experiment = spec.experiment();
            for (Experiment.Series series : experiment.series()) {
                for (Experiment.Point point : series.points()) {
                    Function<Job, Step> step = job -> {
                        String key = code.key(job);
                        return new Step(
                                job,
                                key,
                                name(job, experiment, series, point),
                                experiment.id(),
                                finished.apply(key).orElse(null));
                    };
                    if (point.declined() == null && !steps.containsKey(point.job())) {
                        Step own = step.apply(point.job());
                        if (own.reused() == null) {
                            point.job().prerequisite().ifPresent(training -> steps.computeIfAbsent(training, step));
                        }
                        steps.put(point.job(), own);
                    }
                }
            }
        }
        return new Plan(specs, List.copyOf(steps.values()));
    }

    /** Plans one model, outside any experiment. */
    public static Plan ofModel(
            Job.Training job, String filedUnder, Code code, Function<String, Optional<Run>> finished) {
        String key = code.key(job);
        String name = "train " + job.model() + " Nt=" + job.scenario().txAntennas();
        return new Plan(
                List.of(),
                List.of(new Step(job, key, name, filedUnder, finished.apply(key).orElse(null))));
    }

    public List<Step> pending() {
        return steps.stream().filter(step -> step.reused() == null).toList();
    }

    /** Refuses a plan whose largest pieces cannot fit the heap. */
    public void requireRoom(int threads) {
        double results = 0;
        for (Step step : pending()) {
            if (step.job() instanceof Job.Trials trials) {
                Heap.requireRoomFor(trials.setup().scenario().dimensions(), threads);
                int columns = step.job() instanceof Job.Trace trace
                        ? trace.iterations().size()
                        : 5;
                results += trials.setup().test().channels() * (200 + 60.0 * columns);
            } else if (step.job() instanceof Job.Training training) {
                Dimensions size = training.scenario().dimensions();
                double batch =
                        Math.min(training.set().channels(), training.settings().number("batch_size", 1));
                double layers = 64 * training.settings().number("layers", 1) * size.txAntennas() * size.rfChains();
                Heap.require(Heap.bytesFor(size) + batch * (size.channelBytes() + layers), "a batch of " + step.name());
            }
        }
        Heap.require(results, "holding every channel's results");
    }

    private static String name(Job job, Experiment experiment, Experiment.Series series, Experiment.Point point) {
        Experiment.Axis axis = experiment.axis();
        String key = axis == null ? "" : axis.key();
        boolean named = !key.contains(".")
                || key.equals("scenario.snr_db")
                || key.equals("scenario.tx_antennas")
                || !job.params().containsKey(key);
        String swept = named ? "" : " " + key.substring(key.indexOf('.') + 1) + "=" + Json.number(point.x());
        if (job instanceof Job.Training training) {
            String model =
                    series.id().startsWith(training.model()) && !series.id().matches(".*-\\d+")
                            ? series.id()
                            : training.model();
            return "train " + model + " Nt=" + training.scenario().txAntennas() + swept;
        } else if (job instanceof Job.Trials trials) {
            Scenario scenario = trials.setup().scenario();
            String prefix = job instanceof Job.Timing ? "time " : job instanceof Job.Trace ? "trace " : "";
            return prefix + series.id() + " Nt=" + scenario.txAntennas() + " " + Json.number(scenario.snrDb()) + "dB"
                    + swept;
        }
        return "activation " + series.id();
    }
}
