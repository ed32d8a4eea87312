package org.beambench.record.experiment;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.beambench.Quantity;
import org.beambench.record.job.Job;
import org.beambench.support.stats.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * The candidates among which validation chooses for one point.
 *
 * @param candidates in the grid's order
 * @param grid how many combinations there are, of which the candidates may be a sample
 * @param winner the best one's index, once it is known
 * @param by what the candidates are judged by, or null for the score
 */
public record Tuning(
        List<Candidate> candidates,
        long grid,
        @Nullable Integer winner,
        @Nullable Quantity by) {
    /**
     * One combination.
     *
     * @param settings its value for each tuned key
     * @param validation what it is judged by
     * @param job what is run if it wins
     * @param declined why the algorithm will not run it
     */
    public record Candidate(
            SortedMap<String, String> settings,
            Job validation,
            Job job,
            @Nullable String declined) {
        public String describe() {
            return settings.entrySet().stream()
                    .map(one -> one.getKey() + "=" + one.getValue())
                    .collect(Collectors.joining(" "));
        }
    }

    /** What the candidates are judged by. */
    public Criterion criterion() {
        return by == null ? Criterion.SE : new Criterion(by);
    }

    /** The candidates that are run. */
    public List<Candidate> tried() {
        return candidates.stream()
                .filter(candidate -> candidate.declined == null)
                .toList();
    }

    /**
     * The index of the best mean, and of the first among equals.
     *
     * @param mean gives a candidate's mean of a quantity on the validation channels, if its run has one
     */
    public Optional<Integer> best(BiFunction<Candidate, Quantity, Optional<Estimate>> mean) {
        Optional<Integer> best = Optional.empty();
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < candidates.size(); i++) {
            Optional<Double> own = candidates.get(i).declined == null
                    ? mean.apply(candidates.get(i), criterion().quantity())
                            .map(one -> criterion().merit(one.mean()))
                    : Optional.empty();
            if (own.isPresent() && own.get() > highest) {
                highest = own.get();
                best = Optional.of(i);
            }
        }
        return best;
    }
}
