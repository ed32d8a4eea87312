package org.beambench.users;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Goal;
import org.beambench.Precoders;
import org.beambench.Problem;
import org.beambench.Target;
import org.beambench.design.users.PhasedZeroForcing;
import org.beambench.design.users.UserBeams;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;
import org.beambench.linalg.Log2Sum;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.WideStack;

/**
 * What designs aim at for several users. Ascents climb the sum rate of zero-forcing under every stage: it has a closed
 * form, and the other stages gain little over it once the analog stage has parted the users.
 *
 * @param stage completes the fully digital precoders
 * @param userTarget how the target's columns are scaled
 */
record UsersGoal(UserStage stage, SumRate.UserTarget userTarget) implements Goal {
    private static final double LN_2 = StrictMath.log(2);

    /**
     * With A = G^-1, user u's gain is g = 1 / A_uu, which changes by g² a_u^H dG a_u. The water-filled powers are
     * optimal, so they can be held fixed.
     */
    @Override
    public Slope slope(Problem problem, MatrixStack whitened) {
        MatrixStack grams = whitened.times(whitened.adjoint());
        int count = grams.count();
        Subcarrier users = new Subcarrier(grams.rows(), problem.snrPerStream());
        MatrixStack weighted = new MatrixStack(count, grams.rows(), grams.rows());
        double[] ones = DoubleStream.generate(() -> 1).limit(grams.rows()).toArray();
        double[] weights = new double[grams.rows()];
        Log2Sum rate = new Log2Sum();
        for (int k = 0; k < count; k++) {
            users.load(grams, k);
            users.fillWithoutInterference();
            for (int user = 0; user < weights.length; user++) {
                double level = 1 + users.powers[user] * users.gains[user];
                rate.add(level);
                weights[user] = users.gains[user] * Math.sqrt(users.powers[user] / level);
            }
            users.mixing.scale(ones, weights);
            users.mixing.store(weighted, k, Math.sqrt(2 * problem.snrPerStream() / (LN_2 * count)));
        }
        Flops.add(6L * count * weights.length);
        return new Slope(rate.value() / count, weighted.times(weighted.adjointTimes(whitened)));
    }

    /** Each user's best beam over the band, and then the phases of the channel at subcarriers across it. */
    @Override
    public List<ComplexMatrix> starts(Problem problem, int count) {
        int subcarriers = problem.dimensions().subcarriers();
        int more = subcarriers == 1 ? 0 : Math.min(count - 1, subcarriers);
        return Stream.concat(
                        Stream.of(UserBeams.of(problem)),
                        IntStream.range(0, more)
                                .mapToObj(start ->
                                        PhasedZeroForcing.at(problem, (2 * start + 1) * subcarriers / (2 * more))))
                .toList();
    }

    /** The fully digital regularised precoders. */
    @Override
    public Target target(Problem problem, Target.Scaling scaling) {
        if (scaling != Target.Scaling.UNSCALED) {
            problem.caveat("the key target has no effect with several users; scenario.user_target scales theirs");
        }
        MatrixStack grams = problem.channel().matrices().upperGram();
        MatrixStack mixing = new MatrixStack(grams.count(), grams.rows(), grams.rows());
        double[] energies = new double[grams.count()];
        Subcarrier users = new Subcarrier(grams.rows(), problem.snrPerStream());
        for (int k = 0; k < energies.length; k++) {
            users.load(grams, k);
            users.regularise();
            energies[k] = userTarget == SumRate.UserTarget.UNIT_COLUMNS ? users.equalisePowers() : grams.rows();
            users.mixing.store(mixing, k, Math.sqrt(problem.snrPerStream()));
        }
        double[] norms = mixing.squaredNorms();
        Arrays.setAll(energies, k -> norms[k] > 0 ? energies[k] : 0);
        return Target.combining(problem.channel(), mixing, energies);
    }

    @Override
    public Precoders fullyDigital(Problem problem) {
        WideStack channel = problem.channel().matrices();
        return Precoders.FullyDigital.atPowerLimit(
                channel.combineRows(stage.mixing(channel.upperGram(), problem.snrPerStream())));
    }
}
