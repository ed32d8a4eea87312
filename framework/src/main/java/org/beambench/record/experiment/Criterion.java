package org.beambench.record.experiment;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.beambench.Quantity;
import org.beambench.measure.Quantities;
import org.beambench.measure.StandardMeasure;
import org.beambench.support.error.Suggestions;
import org.beambench.support.stats.Estimate;
import org.beambench.support.text.Json;

/**
 * A quantity by which designs are ranked. Comparisons, tunings, leaderboards and the audit all learn from it which of
 * two values is the better.
 *
 * @param quantity one with a direction
 */
public record Criterion(Quantity quantity) {
    /** What ranks unless something else is asked for. */
    public static final Criterion SE = new Criterion(Quantities.SE);

    /** Differences below this are rounding, however consistent. */
    private static final double ROUNDING = 1e-9;

    /** Refuses a quantity without a direction. */
    public Criterion {
        if (quantity.better() == null) {
            throw new IllegalArgumentException(
                    "cannot rank by " + quantity.key() + ", which does not state whether higher or lower is better");
        }
    }

    /**
     * The one with this key, among some declared quantities and the standard ones.
     *
     * @throws IllegalArgumentException if there is none, or if it has no direction
     */
    public static Criterion named(String key, List<Quantity> declared) {
        List<Quantity> known = Stream.concat(
                        declared.stream(), StandardMeasure.all().map(StandardMeasure::quantity))
                .toList();
        List<String> keys = known.stream()
                .filter(one -> one.better() != null)
                .map(Quantity::key)
                .distinct()
                .toList();
        return new Criterion(known.stream()
                .filter(one -> one.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("cannot rank by \"" + key
                        + "\", which is neither a standard quantity nor among the spec's measures; "
                        + Suggestions.forName(key, keys))));
    }

    public String key() {
        return quantity.key();
    }

    /** Whether it is the objective's score, under whatever label. */
    public boolean score() {
        return key().equals(Quantities.SE.key());
    }

    /** Whether its values come from timings, and not from evaluations. */
    public boolean timed() {
        return key().equals(Quantities.TIME.key());
    }

    /** A value or a difference, with the sign that makes more of it better. */
    public double merit(double value) {
        return quantity.better() == Quantity.Better.HIGHER ? value : -value;
    }

    /** The same for an estimate. */
    public Estimate merit(Estimate estimate) {
        return estimate.times(merit(1));
    }

    /**
     * The largest difference between two values that is only rounding. A score has a known size. Other quantities may
     * have any, as an error rate of 1e-12 does.
     */
    public double rounding(double a, double b) {
        return score() ? ROUNDING : ROUNDING * Math.max(Math.abs(a), Math.abs(b));
    }

    /** Such as "lower is better". */
    public String direction() {
        return Json.word(Objects.requireNonNull(quantity.better())) + " is better";
    }
}
