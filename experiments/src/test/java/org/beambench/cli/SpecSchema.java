package org.beambench.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beambench.Part;
import org.beambench.support.text.Json;
import org.beambench.trial.Parts;

/**
 * A JSON Schema for specs, from the records that specs are bound to and their Javadoc. It is for completion, so it
 * forbids nothing: plug-ins and scripts add keys, and numbers may have units.
 */
final class SpecSchema {

    private SpecSchema() {}

    static ObjectNode of(Parts parts) {
        ObjectNode schema = JsonNodeFactory.instance.objectNode();
        schema.put("$schema", "http://json-schema.org/draft-07/schema#").put("title", "A beambench spec");
        ObjectNode blocks = schema.putObject("definitions");
        add(blocks.putObject("scenario"), record("record.job.Scenario"));
        parts.objectives().all().forEach(part -> add(blocks.withObjectProperty("scenario"), part.defaults()));
        add(blocks.putObject("hardware"), record("spec.PartsResolver$Common"));
        parts.hardware().all().forEach(part -> add(blocks.withObjectProperty("hardware"), part.defaults()));
        add(blocks.putObject("training"), record("spec.TrainingResolver$Common"));
        parts.trainers().values().forEach(trainer -> add(blocks.withObjectProperty("training"), trainer.defaults()));
        add(blocks.putObject("test"), record("record.job.Sample"));
        add(blocks.putObject("channels"), record("spec.ChannelsResolver$ChannelsSpec"));
        parts.algorithms().all().forEach(part -> add(blocks.withObjectProperty("options"), part.defaults()));
        ObjectNode model = suggest(
                blocks.putObject("channel_model"), names(parts.channelModels().all()));
        suggest(key(model, "name"), names(parts.channelModels().all()));
        parts.channelModels().all().forEach(part -> add(model, part.defaults()));

        ObjectNode series = add(blocks.putObject("one_series"), record("spec.SeriesSpec"));
        key(series, "like").put("description", "start from this entry of the catalog");
        suggest(key(series, "algorithm"), names(parts.algorithms().all()));
        suggest(key(series, "architecture"), names(parts.hardware().all()));
        suggest(
                key(series, "digital"),
                parts.objectives().all().stream()
                        .flatMap(objective -> objective.digitalStages().stream())
                        .distinct()
                        .toList());

        key(schema, "extends").put("description", "a bundled id, or a path from this file");
        add(schema, record("spec.SpecFile"));
        suggest(key(schema, "objective"), names(parts.objectives().all()));
        parts.measures().all().forEach(part -> add(key(key(schema, "measures"), part.name()), part.defaults()));
        for (ObjectNode owner :
                List.of(schema, series, add(key(series, "trained_on"), record("spec.TaskResolver$TrainedOn")))) {
            blocks.fieldNames().forEachRemaining(block -> {
                if (owner.path("properties").has(block)) {
                    key(owner, block).put("$ref", "#/definitions/" + block);
                }
            });
        }
        key(schema, "validation").put("$ref", "#/definitions/test");
        key(schema, "quick").put("$ref", "#");
        for (String list : List.of("series", "catalog")) {
            key(schema, list).putObject("additionalProperties").put("$ref", "#/definitions/one_series");
        }
        return schema;
    }

    /** The keys of one record. */
    static ObjectNode of(Record defaults) {
        return add(JsonNodeFactory.instance.objectNode(), defaults);
    }

    private static ObjectNode add(ObjectNode schema, Record defaults) {
        return add(schema, defaults.getClass());
    }

    private static ObjectNode add(ObjectNode schema, Class<?> record) {
        for (RecordComponent component : record.getRecordComponents()) {
            String name = Json.key(component.getName());
            if (!schema.path("properties").has(name)) {
                ObjectNode key = key(schema, name);
                String meaning = meaning(record, component.getName());
                if (!meaning.isEmpty()) {
                    key.put("description", meaning);
                }
                describe(key, component.getGenericType());
            }
        }
        return schema;
    }

    private static void describe(ObjectNode schema, Type generic) {
        if (generic instanceof ParameterizedType list) {
            describe(schema.putObject("items"), list.getActualTypeArguments()[0]);
        } else if (generic instanceof Class<?> type && type.isEnum()) {
            suggest(
                    schema,
                    Arrays.stream(type.getEnumConstants())
                            .map(constant -> Json.word((Enum<?>) constant))
                            .toList());
        } else if (generic == boolean.class) {
            schema.putArray("examples").add(true).add(false);
        } else if (generic instanceof Class<?> type
                && type.isRecord()
                && !type.getNestHost().getSimpleName().equals("Node")) {
            add(schema, type);
        }
    }

    private static ObjectNode key(ObjectNode schema, String name) {
        return schema.withObjectProperty("properties").withObjectProperty(name);
    }

    private static ObjectNode suggest(ObjectNode schema, List<String> words) {
        return schema.set("examples", Json.tree(words));
    }

    private static List<String> names(Collection<? extends Part<?>> parts) {
        return parts.stream().map(Part::name).toList();
    }

    /** These records are not public, and need not be for this. */
    private static Class<?> record(String name) {
        try {
            return Class.forName("org.beambench." + name);
        } catch (ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }

    /** The component's line in the record's Javadoc, if it has one. */
    private static String meaning(Class<?> record, String component) {
        Path file = Stream.of("algorithms", "framework")
                .map(module -> Path.of(
                        "..",
                        module,
                        "src/main/java",
                        record.getNestHost().getName().replace('.', '/') + ".java"))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow();
        try {
            String source = Files.readString(file);
            String before = source.substring(0, source.indexOf("record " + record.getSimpleName() + "("));
            Matcher line = Pattern.compile("(?s)@param " + component + " (.*?)(?=\\* @param|\\*/)")
                    .matcher(before.substring(Math.max(0, before.lastIndexOf("/**"))));
            return line.find()
                    ? line.group(1)
                            .replaceAll("\\s*\\n\\s*\\*?\\s*", " ")
                            .replaceAll("\\{@\\w+ ([^}]*)}", "`$1`")
                            .replaceAll("\\bor null\\b", "or unset")
                            .strip()
                    : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A key's meaning and its choices, in words. */
    static String explain(JsonNode key) {
        String choices = String.join(
                ", ",
                key.path("examples")
                        .valueStream()
                        .map(word -> "`" + word.asText() + "`")
                        .toList());
        String meaning = key.path("description").asText();
        return meaning + (meaning.isEmpty() || choices.isEmpty() ? "" : ": ") + choices;
    }
}
