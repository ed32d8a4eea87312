package org.beambench.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.beambench.record.job.Settings;
import org.beambench.support.text.Json;

/**
 * Reads a script's options and training settings, whose keys and types only the script knows. A value without quotes is
 * a truth value or a number if any other key of a spec would take it as one. A value in quotes is text.
 */
final class FreeSettings {
    private static final JsonNodeFactory FACTORY = JsonNodeFactory.instance;
    private static final Pattern WHOLE = Pattern.compile("[-+\u2212]?\\d+(_\\d{3})*");
    private static final Pattern HEXADECIMAL = Pattern.compile("0x\\p{XDigit}+");
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?\\.inf|\\.nan");

    /** An underscore that does not group thousands, as in the name of a folder such as 2024_01_15. */
    private static final Pattern NAME = Pattern.compile("(?<!\\d)_|_(?!\\d{3}(?!\\d))");

    private FreeSettings() {}

    static Settings of(Node.Mapping block) {
        return new Settings(json("", block));
    }

    /** Keys are sorted, so that their order in the spec does not change a run's key. */
    private static JsonNode json(String key, Node node) {
        if (node instanceof Node.Mapping mapping) {
            ObjectNode object = FACTORY.objectNode();
            new TreeMap<>(mapping.entries()).forEach((name, value) -> object.set(name, json(name, value)));
            return object;
        } else if (node instanceof Node.Sequence list) {
            return FACTORY.arrayNode()
                    .addAll(list.items().stream().map(item -> json(key, item)).toList());
        }
        Node.Scalar scalar = (Node.Scalar) node;
        String text = scalar.text();
        if (text == null) {
            return FACTORY.nullNode();
        }
        return scalar.quoted()
                ? FACTORY.textNode(text)
                : Scalars.truth(text)
                        .<JsonNode>map(FACTORY::booleanNode)
                        .or(() -> number(key, text))
                        .orElse(FACTORY.textNode(text));
    }

    private static Optional<JsonNode> number(String key, String text) {
        if (HEXADECIMAL.matcher(text).matches()) {
            return Optional.of(whole(new BigInteger(text.substring(2), 16)));
        } else if (NOT_FINITE.matcher(text).matches()) {
            double sign = text.startsWith("-") ? -1 : 1;
            return Optional.of(
                    Settings.notFinite(text.equalsIgnoreCase(".nan") ? Double.NaN : sign * Double.POSITIVE_INFINITY));
        }
        return Scalars.number(text, key)
                .filter(value -> !NAME.matcher(text).find())
                .map(value -> WHOLE.matcher(text).matches()
                        ? whole(value.toBigInteger())
                        : FACTORY.numberNode(value.doubleValue()));
    }

    /** The kind of node that the number is when it is read back from a store, since jobs are compared. */
    private static JsonNode whole(BigInteger value) {
        return Json.read(value.toString(), JsonNode.class, "a number");
    }
}
