package org.beambench.record.job;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.beambench.support.text.Json;

/** Turns a job's stored form into the dotted keys that a spec would set it by. */
final class Params {
    private Params() {}

    static SortedMap<String, String> of(Job job) {
        SortedMap<String, String> params = new TreeMap<>();
        Json.flatten(job).forEach((path, value) -> {
            String key = path.replaceFirst("^setup\\.", "");
            if (job.trial().map(Setup::validation).isPresent()) {
                key = key.replaceFirst("^test\\.", "validation.");
            }
            if (job.asTraining().isPresent() && !key.matches("kind|(scenario|channel_model|objective)\\..*")) {
                key = "training." + key;
            }
            params.put(
                    key.replaceFirst("^training\\.(settings|set)\\.", "training.")
                            .replaceFirst("^((training\\.)?channel_model\\.)options\\.", "$1")
                            .replaceFirst(job.asTraining().isPresent() ? "^training\\.script\\." : "^$", "")
                            .replaceFirst("^objective\\.name$", "objective")
                            .replaceFirst("^objective\\.options\\.", "scenario."),
                    value);
        });
        // A model is trained for the test scenario and channels, at its own SNR. Beside a file it may have a model.
        job.prerequisite().ifPresent(training -> {
            boolean sameModel = params.containsKey("channel_model.name");
            params.keySet()
                    .removeIf(key -> key.matches("training\\.(kind|(scenario|file|script|objective)\\..*)")
                            || (sameModel && key.startsWith("training.channel_model.")));
            params.put("training.snr_db", Json.number(training.scenario().snrDb()));
        });
        params.remove("script.roots");
        params.remove("validation");
        if (params.containsKey("channel_model.name")) {
            params.remove("scenario.paths");
        }
        for (Choice measure : job.furtherMeasures()) {
            Json.flatten(measure.options())
                    .forEach((key, value) -> params.put("measures." + measure.name() + "." + key, value));
        }
        params.computeIfPresent(
                "measures",
                (key, json) -> job.furtherMeasures().stream().map(Choice::name).collect(Collectors.joining(", ")));
        return params;
    }
}
