package org.beambench.spec;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beambench.support.error.Suggestions;
import org.beambench.support.text.Json;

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
        String text = text(node, key);
        String hint = text.matches(".*\\d,\\d.*") ? "; write decimals with a point, and no thousands separator" : "";
        return number(text, key).orElseThrow(() -> node.error(key + " must be a number, not \"" + text + "\"" + hint));
    }

    /** The same, for a text that need not be a number. */
    static Optional<BigDecimal> number(String text, String key) {
        Matcher parts =
                NUMBER.matcher(text.replace('\u2212', '-').replace("_", "").strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        String unit = parts.group(2).toLowerCase(Locale.ROOT);
        Integer exponent = key.endsWith("_hz") ? HERTZ.get(unit) : key.endsWith("_s") ? SECONDS.get(unit) : null;
        return Optional.of(new BigDecimal(parts.group(1)).scaleByPowerOfTen(Objects.requireNonNullElse(exponent, 0)))
                .filter(value -> unit.isEmpty() || exponent != null || (unit.equals("db") && key.endsWith("_db")))
                .filter(value -> Double.isFinite(value.doubleValue()));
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
        return truth(text(node, key))
                .orElseThrow(() -> node.error(key + " must be true or false, not \"" + text(node, key) + "\""));
    }

    /** The same, for a text that need not be either. */
    static Optional<Boolean> truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> Optional.of(true);
            case "false", "no", "off" -> Optional.of(false);
            default -> Optional.empty();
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
