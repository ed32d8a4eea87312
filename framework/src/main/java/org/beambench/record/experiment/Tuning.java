package org.beambench.record.experiment;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beambench.record.job.Job;
import org.jspecify.annotations.Nullable;

/**
 * The candidates among which validation chooses for one point.
 *
 * @param candidates in the grid's order
 * @param grid how many combinations there are, of which the candidates may be a sample
 * @param winner the best one's index, once it is known
 */
public record Tuning(
        List<Candidate> candidates, long grid, @Nullable Integer winner) {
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

    /** The candidates that are run. */
    public List<Candidate> tried() {
        return candidates.stream()
                .filter(candidate -> candidate.declined == null)
                .toList();
    }

    /**
     * The index of the highest score, and of the first among equals.
     *
     * @param score gives a candidate's mean on the validation channels, unless its run failed
     */
    public Optional<Integer> best(Function<Candidate, Optional<Double>> score) {
        Optional<Integer> best = Optional.empty();
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < candidates.size(); i++) {
            Optional<Double> own =
                    candidates.get(i).declined == null ? score.apply(candidates.get(i)) : Optional.empty();
            if (own.isPresent() && own.get() > highest) {
                highest = own.get();
                best = Optional.of(i);
            }
        }
        return best;
    }
}
