package org.beambench.record.job;

import java.util.Optional;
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
            if (job.asTraining().isPresent()
                    && !key.matches("kind|digital|(scenario|channel_model|objective|hardware)\\..*")) {
                key = "training." + key;
            }
            params.put(
                    key.replaceFirst("^training\\.(settings|set)\\.", "training.")
                            .replaceFirst("^((training\\.)?channel_model\\.)options\\.", "$1")
                            .replaceFirst(job.asTraining().isPresent() ? "^training\\.script\\." : "^$", "")
                            .replaceFirst("^hardware\\.name$", job.asTraining().isPresent() ? "architecture" : "$0")
                            .replaceFirst("^hardware\\.options\\.", "hardware.")
                            .replaceFirst("^objective\\.name$", "objective")
                            .replaceFirst("^objective\\.options\\.", "scenario."),
                    value);
        });
        job.asTraining().ifPresent(training -> params.put("training.model", training.trainer()));
        job.trial().ifPresent(setup -> {
            params.put("algorithm", setup.designer());
            Optional.ofNullable(setup.training()).ifPresent(training -> shorten(params, training, setup.task()));
        });
        params.keySet().removeIf(key -> key.matches("(.*\\.)?script\\.(roots|function|code)"));
        params.remove("validation");
        if (params.containsKey("channel_model.name")) {
            params.remove("scenario.paths");
        }
        for (Choice measure : job.furtherMeasures()) {
            Json.flatten(measure.options())
                    .forEach((key, value) -> params.put("measures." + measure.name() + "." + key, value));
        }
        job.furtherMeasures()
                .forEach(measure -> Optional.ofNullable(measure.script())
                        .ifPresent(script -> script.files()
                                .forEach((file, hash) ->
                                        params.put("measures." + measure.name() + ".script.files." + file, hash))));
        params.computeIfPresent(
                "measures",
                (key, json) -> job.furtherMeasures().stream().map(Choice::name).collect(Collectors.joining(", ")));
        return params;
    }

    /** Of a training's task, only what differs from the run's own is listed. */
    private static void shorten(SortedMap<String, String> params, Training training, Task own) {

        params.keySet()
                .removeIf(key -> key.matches("training\\.(kind|digital|(scenario|file|script|objective|hardware)\\..*)")
                        || (own.file() == null && key.startsWith("training.channel_model.")));
        training.task().settingsUnlike(own).forEach((key, value) -> params.put("trained_on." + key, value));
        params.remove("trained_on.scenario.snr_db");
        params.put("training.snr_db", Json.number(training.scenario().snrDb()));
        params.put("training.model", training.trainer());
    }
}
