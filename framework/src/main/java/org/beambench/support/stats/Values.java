package org.beambench.support.stats;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One quantity as a run measured it.
 *
 * @param byChannel each channel's value, as a mean over the training seeds if there are several
 * @param bySeed each training seed's mean over the channels; empty unless there are several
 */
public record Values(double[] byChannel, double[] bySeed) {
    public static Values of(double[] byChannel) {
        return new Values(byChannel, new double[0]);
    }

    /** Some values, and how far an estimate moves with their mean. */
    private record Term(Values values, double weight) {}

    public Estimate mean() {
        return withSeeds(Estimate.ofMean(byChannel), Stream.of(new Term(this, 1)));
    }

    /** The mean of this minus another, channel by channel. */
    public Estimate minus(Values other) {
        return withSeeds(
                Estimate.ofDifference(byChannel, other.byChannel), Stream.of(new Term(this, 1), new Term(other, -1)));
    }

    /** This mean over another, on the same channels. */
    public Estimate over(Values other) {
        return withSeeds(Estimate.ofRatio(byChannel, other.byChannel), termsOver(other, 1));
    }

    /** This over b, minus c over d, all on the same channels. */
    public Estimate overMinus(Values b, Values c, Values d) {
        return withSeeds(
                Estimate.ofRatioDifference(byChannel, b.byChannel, c.byChannel, d.byChannel),
                Stream.concat(termsOver(b, 1), c.termsOver(d, -1)));
    }

    /** This minus another, as a share of a quantity that no training affects. */
    public Estimate leadOver(Values other, double[] whole) {
        double weight = 1 / Estimate.ofMean(whole).mean();
        return withSeeds(
                Estimate.ofRatio(Estimate.minus(byChannel, 1, other.byChannel), whole),
                Stream.of(new Term(this, weight), new Term(other, -weight)));
    }

    private Stream<Term> termsOver(Values under, double sign) {
        double denominator = Estimate.ofMean(under.byChannel).mean();
        return Stream.of(
                new Term(this, sign / denominator),
                new Term(under, -sign * Estimate.ofMean(byChannel).mean() / (denominator * denominator)));
    }

    /**
     * Adds the seeds' part to an estimate. Series with equally many seeds are paired seed by seed, so that what they
     * share cancels, such as the very same models. For unrelated models that is as valid.
     */
    private static Estimate withSeeds(Estimate estimate, Stream<Term> terms) {
        SortedMap<Integer, double[]> sums = new TreeMap<>();
        List<Estimate> apart = new ArrayList<>();
        terms.filter(term -> term.values.bySeed.length > 1).forEach(term -> {
            double[] seeds = term.values.bySeed;
            sums.put(
                    seeds.length,
                    Estimate.minus(sums.getOrDefault(seeds.length, new double[seeds.length]), -term.weight, seeds));
            apart.add(Estimate.ofMean(seeds).times(term.weight));
        });
        return estimate.with(
                apart.size() < 2
                        ? apart
                        : sums.values().stream().map(Estimate::ofMean).toList(),
                apart);
    }
}
