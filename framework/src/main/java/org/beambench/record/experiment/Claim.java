package org.beambench.record.experiment;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.InvalidSettingException;
import org.beambench.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * A statement about series' means, as data. It holds if it holds for every term at every place.
 *
 * @param text the statement in words
 * @param metric the key of what is compared
 * @param ratios each as "a / b", with two series' ids
 * @param at the swept values where it applies; all, if none is given
 * @param minusAt makes the quantity a ratio minus the same ratio at this swept value
 * @param equals the published value, or the two ends of a published range
 * @param above a published lower bound, in place of equals
 * @param channels how many channels the published value is a mean of
 * @param cause what would explain a failure; shown only if the claim does not hold
 * @param means in place of ratios, series whose means it is about
 * @param differences in place of ratios, each as "a - b", paired by channel
 * @param source where the claimed value comes from, if the spec says
 * @param below a published upper bound, in place of equals
 */
public record Claim(
        String text,
        String metric,
        List<String> ratios,
        List<Double> at,
        @Nullable Double minusAt,
        List<Double> equals,
        @Nullable Double above,
        @Nullable Integer channels,
        @Nullable String cause,
        @Nullable List<String> means,
        @Nullable List<String> differences,
        @Nullable Source source,
        @Nullable Double below) {
    private static final String SERIES = "\\s*([\\w@.-]+)\\s*";

    /** Where a claimed value comes from. */
    public enum Source {
        PAPER_TEXT("the paper's text"),
        PAPER_FIGURE("read off the paper's figure"),
        AUTHORS_CODE("the authors' code"),
        OWN_MODEL("our own independent model");

        private final String words;

        Source(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    /** How a claim combines its series' means. */
    public enum Form {
        MEAN("", SERIES, "means", "must list series' ids"),
        RATIO(" / ", SERIES + "/" + SERIES, "ratios", "must list pairs of series, such as \"mannet / dbf\""),
        DIFFERENCE(
                " - ",
                SERIES + "\\s[-−]\\s" + SERIES,
                "differences",
                "must list pairs of series, such as \"dbf - omp\", with spaces around the minus");

        private final String sign;
        private final Pattern pattern;
        private final String key;
        private final String rule;

        Form(String sign, String pattern, String key, String rule) {
            this.sign = sign;
            this.pattern = Pattern.compile(pattern);
            this.key = key;
            this.rule = rule;
        }

        private List<String> seriesIn(String term) {
            Matcher parts = pattern.matcher(term);
            if (!parts.matches()) {
                throw new InvalidSettingException(key, rule);
            }
            return IntStream.rangeClosed(1, parts.groupCount())
                    .mapToObj(parts::group)
                    .toList();
        }

        /** A term as a spec writes it. */
        public String write(List<String> series) {
            return String.join(sign, series);
        }
    }

    /** Checks that it says exactly one thing. The first release stored the standard metrics' keys with hyphens. */
    public Claim {
        String lower = metric.toLowerCase(Locale.ROOT);
        metric = lower.matches("time-s|flops-(formula|counted)") ? lower.replace('-', '_') : lower;
        Map<Form, List<String>> given = written(ratios, means, differences);
        if (given.size() != 1) {
            throw new InvalidSettingException(
                    "ratios", "or else means or differences must be given, and only one of them");
        }
        given.forEach((form, terms) -> terms.forEach(form::seriesIn));
        if (minusAt != null && !given.containsKey(Form.RATIO)) {
            throw new InvalidSettingException("minus_at", "goes with ratios");
        } else if (Stream.of(!equals.isEmpty(), above != null, below != null)
                        .filter(one -> one)
                        .count()
                != 1) {
            throw new InvalidSettingException("equals", "or above or below must be given, and only one of them");
        } else if (equals.size() > 2 || (equals.size() == 2 && equals.get(0) > equals.get(1))) {
            throw new InvalidSettingException("equals", "must be one value, or a range as [low, high]");
        } else if (!equals.isEmpty() && (channels == null || channels < 1)) {
            throw new InvalidSettingException(
                    "channels", "must say how many channels the published value is a mean of");
        }
    }

    private static Map<Form, List<String>> written(
            List<String> ratios, @Nullable List<String> means, @Nullable List<String> differences) {
        Map<Form, List<String>> given = new EnumMap<>(Map.of(
                Form.RATIO, ratios,
                Form.MEAN, Objects.requireNonNullElse(means, List.of()),
                Form.DIFFERENCE, Objects.requireNonNullElse(differences, List.of())));
        given.values().removeIf(List::isEmpty);
        return given;
    }

    public Form form() {
        return written(ratios, means, differences).keySet().iterator().next();
    }

    /** Each term's one or two series. */
    public List<List<String>> terms() {
        return written(ratios, means, differences).values().stream()
                .flatMap(List::stream)
                .map(form()::seriesIn)
                .toList();
    }

    /** The same claim about each of the panels for these values, except in terms that name their panels. */
    public Claim inPanels(List<Double> values) {
        Form form = form();
        List<String> all = terms().stream()
                .flatMap(term -> values.stream()
                        .map(value -> form.write(term.stream()
                                .map(id -> id.contains("@") ? id : id + Experiment.Panel.suffix(value))
                                .toList())))
                .distinct()
                .toList();
        return new Claim(
                text,
                metric,
                form == Form.RATIO ? all : List.of(),
                at,
                minusAt,
                equals,
                above,
                channels,
                cause,
                form == Form.MEAN ? all : null,
                form == Form.DIFFERENCE ? all : null,
                source,
                below);
    }

    /** The ids of the series that it is about. */
    public List<String> series() {
        return terms().stream().flatMap(List::stream).distinct().toList();
    }

    public boolean about(Quantity quantity) {
        return metric.equals(quantity.key());
    }

    /** The value that it is said to be above or below, unless it is said to equal one. */
    public Optional<Double> bound() {
        return Optional.ofNullable(above != null ? above : below);
    }
}
