package org.beambench.record.job;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.beambench.Algorithm;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * A part's options or a trainer's settings, checked and complete. They are kept as JSON so that a run can be read where
 * its part's class is absent, and become their own record again before use.
 *
 * @param json every component of the record
 */
public record Settings(@JsonValue JsonNode json) {
    private static final String NOT_FINITE = "not_finite";

    /** For Jackson. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Settings {}

    public static Settings of(Record values) {
        return new Settings(Json.tree(values));
    }

    /** These values, as a record of the same class as {@code example}. */
    @SuppressWarnings("unchecked") // Records are final, so the example's class is R.
    public <R extends Record> R like(R example) {
        return (R) Json.read(Json.write(json), example.getClass(), "the logged configuration");
    }

    public @Nullable Double number(String key) {
        return json.hasNonNull(key) ? json.get(key).asDouble() : null;
    }

    /** These values and then another record's. */
    public Settings with(Record more) {
        ObjectNode joined = json.deepCopy();
        joined.setAll((ObjectNode) Json.tree(more));
        return new Settings(joined);
    }

    public static Settings none() {
        return of(new Algorithm.NoOptions());
    }

    public Settings without(String... keys) {
        ObjectNode rest = json.deepCopy();
        rest.remove(List.of(keys));
        return new Settings(rest);
    }

    /** Stands for an infinity or NaN, for which JSON has no number. */
    public static JsonNode notFinite(double value) {
        return Json.tree(Map.of(NOT_FINITE, Double.toString(value)));
    }

    /** Rewrites each {@link #notFinite} in some JSON as the bare word that Python and MATLAB read as that number. */
    public static String withBareWords(String json) {
        return json.replaceAll("\\{\"" + NOT_FINITE + "\":\"(-?Infinity|NaN)\"}", "$1");
    }
}
