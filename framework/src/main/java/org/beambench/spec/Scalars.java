package org.beambench.spec;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beambench.error.Suggestions;
import org.beambench.text.Json;

/** Reads single values. Results never depend on the locale. */
final class Scalars {
    private static final Pattern NUMBER =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?)\\s*([a-zA-Z]*)");
    private static final Map<String, Integer> HERTZ = Map.of("hz", 0, "khz", 3, "mhz", 6, "ghz", 9, "thz", 12);

    private static final Map<String, Integer> SECONDS =
            Map.of("s", 0, "ms", -3, "us", -6, "ns", -9, "ps", -12, "fs", -15);

    private Scalars() {}

    static String text(Node node, String key) {
        if (node instanceof Node.Scalar scalar && scalar.text() != null) {
            return scalar.text();
        }
        throw node.error(key
                + (node instanceof Node.Scalar ? " has no value" : " must be a single value")
                + (node instanceof Node.Sequence
                        ? "; to vary a number, name it in sweep.key and list it in sweep.values"
                        : ""));
    }

    /** A key that ends in {@code _hz}, {@code _s} or {@code _db} may carry its unit, as in {@code 300 GHz}. */
    static BigDecimal number(Node node, String key) {
        String text = text(node, key).replace('\u2212', '-').replace("_", "").strip();

        Matcher parts = NUMBER.matcher(text);
        if (parts.matches()) {
            BigDecimal value = new BigDecimal(parts.group(1));
            String unit = parts.group(2).toLowerCase(Locale.ROOT);
            Integer exponent = key.endsWith("_hz") ? HERTZ.get(unit) : key.endsWith("_s") ? SECONDS.get(unit) : null;
            value = exponent == null ? value : value.scaleByPowerOfTen(exponent);
            if ((unit.isEmpty() || exponent != null || (unit.equals("db") && key.endsWith("_db")))
                    && Double.isFinite(value.doubleValue())) {
                return value;
            }
        }
        String hint = text.matches(".*\\d,\\d.*") ? "; write decimals with a point, and no thousands separator" : "";
        throw node.error(key + " must be a number, not \"" + text(node, key) + "\"" + hint);
    }

    static long whole(Node node, String key, long limit) {
        BigDecimal value = number(node, key);
        if (value.stripTrailingZeros().scale() > 0) {
            throw node.error(key + " must be a whole number, not " + text(node, key));
        } else if (value.abs().compareTo(BigDecimal.valueOf(limit)) > 0) {
            throw node.error(key + " is too large: " + text(node, key));
        }
        return value.longValue();
    }

    static boolean truth(Node node, String key) {
        return switch (text(node, key).toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw node.error(key + " must be true or false, not \"" + text(node, key) + "\"");
        };
    }

    static Object choice(Node node, String key, Class<?> type) {
        List<String> words = Arrays.stream(type.getEnumConstants())
                .map(constant -> Json.word((Enum<?>) constant))
                .toList();
        return type.getEnumConstants()[words.indexOf(oneOf(node, key, words))];
    }

    /** One of some words. Case does not matter, and an underscore can stand for a hyphen. */
    static String oneOf(Node node, String key, List<String> words) {
        String given = text(node, key);
        String lower = given.toLowerCase(Locale.ROOT);
        return Stream.of(lower, lower.replace('_', '-'))
                .filter(words::contains)
                .findFirst()
                .orElseThrow(
                        () -> node.error(key + " cannot be \"" + given + "\"; " + Suggestions.forName(given, words)));
    }
}
