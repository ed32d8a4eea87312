package org.beambench.cli;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beambench.spec.SpecValues;
import org.beambench.support.error.Suggestions;
import org.beambench.support.text.Json;

/** Compares runs' values with the value in a condition. Each factory refuses a value that its kind cannot have. */
@FunctionalInterface
interface ValueOrder {
    /** Negative, zero or positive as a run's value is less, equal or greater; empty if it is of another kind. */
    Optional<Integer> of(String own);

    /** Letter by letter. */
    static ValueOrder text(String wanted) {
        return own -> Optional.of(own.compareTo(wanted));
    }

    /** A run's id, which may be shortened as everywhere else. */
    static ValueOrder id(Condition condition) {
        String start = condition.value().toLowerCase(Locale.ROOT);
        return own -> Optional.of(own.startsWith(start) ? 0 : own.compareTo(start));
    }

    /** One of a few words, which have no order. */
    static ValueOrder word(Condition condition, Enum<?>[] choices) {
        List<String> words = Stream.of(choices).map(Json::word).toList();
        if (!words.contains(condition.value())) {
            throw condition.error(
                    "no run can be \"" + condition.value() + "\"; " + Suggestions.forName(condition.value(), words));
        } else if (condition.orders()) {
            throw condition.error(condition.key() + " has no order; use = or !=");
        }
        return text(condition.value());
    }

    /** An instant, in UTC unless it names its offset. What is left out at its end is as early as can be. */
    static ValueOrder time(Condition condition) {
        Matcher parts = Pattern.compile(
                        "(\\d{4}(?:-\\d\\d){0,2}(?:T\\d\\d(?::\\d\\d){0,2}(?:\\.\\d+)?)?)(Z|[-+]\\d\\d:\\d\\d)?")
                .matcher(condition.value().strip().replace(' ', 'T'));
        String hint = "started must be a time such as 2025-03-31 or 2025-03-31T14:30, which are in UTC";
        if (!parts.matches()) {
            throw condition.error(hint);
        }
        String earliest = "0000-01-01T00:00:00";
        String missing =
                earliest.substring(Math.min(earliest.length(), parts.group(1).length()));
        if (!missing.isEmpty() && !condition.orders()) {
            throw condition.error("started is an instant; for a period, give one condition with >= and one with <");
        }
        try {
            Instant wanted = OffsetDateTime.parse(
                            parts.group(1) + missing + (parts.group(2) == null ? "Z" : parts.group(2)))
                    .toInstant();
            return own -> Optional.of(Instant.parse(own).compareTo(wanted));
        } catch (DateTimeException e) {
            throw condition.error(hint);
        }
    }

    /** A number, with any unit that a spec would take for this key. */
    static ValueOrder number(Condition condition) {
        String key = condition.key();
        return numberFor(key, condition.value())
                .orElseThrow(() -> condition.error(key + " is a number"
                        + (key.endsWith("_hz")
                                ? ", such as 100GHz"
                                : key.endsWith("_s")
                                        ? ", such as 3ns"
                                        : key.endsWith("_db") ? ", such as 5dB" : " without a unit")
                        + ", and \"" + condition.value() + "\" is not"));
    }

    /**
     * A setting, whose kind shows in the values that the runs have. Its value is written as in a spec.
     *
     * @param values those of all runs that have one
     */
    static ValueOrder setting(Condition condition, Set<String> values) {
        String wanted = condition.value();
        if (values.stream().allMatch(own -> SpecValues.number("", own).isPresent())) {
            return number(condition);
        } else if (Set.of("true", "false").containsAll(values)) {
            return text(SpecValues.truth(wanted)
                    .orElseThrow(() -> condition.error(condition.key() + " is true or false"))
                    .toString());
        }
        String word = wanted.toLowerCase(Locale.ROOT).replace('_', '-');
        return numberFor(condition.key(), wanted)
                .orElse(text(!values.contains(wanted) && values.contains(word) ? word : wanted));
    }

    /** Text that users chose, such as a tag. It is compared as a number if the wanted value is one, in any unit. */
    static ValueOrder free(Condition condition) {
        return Stream.of(condition.key(), "_hz", "_s", "_db")
                .filter(key -> !condition.value().contains("_"))
                .flatMap(key -> numberFor(key, condition.value()).stream())
                .findFirst()
                .orElse(text(condition.value()));
    }

    private static Optional<ValueOrder> numberFor(String key, String wanted) {
        Function<BigDecimal, ValueOrder> against = number -> own -> switch (own) {
            case "Infinity" -> Optional.of(1);
            case "-Infinity" -> Optional.of(-1);
            default -> SpecValues.number(key, own).map(value -> value.compareTo(number));
        };
        return SpecValues.number(key, wanted).map(against);
    }
}
