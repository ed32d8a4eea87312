package org.beambench.design.baseline;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.beambench.Dimensions;
import org.beambench.InvalidSettingException;
import org.beambench.RandomStream;
import org.beambench.Trainer;
import org.beambench.TrainingSet;
import org.beambench.Weights;
import org.beambench.training.Batches;
import org.beambench.training.Descent;
import org.beambench.training.Optimisers;

/**
 * Learns PGA's step sizes by maximising the mean SE after the last step. There are only two sizes a step, so the
 * gradient is estimated by simultaneous perturbation: two ascents a channel, with every size moved up or down at
 * random.
 */
public final class StepTrainer implements Trainer<StepTrainer.Settings> {
    /**
     * How the step sizes are learned. The keys differ from the networks', so that one {@code training} block sets both.
     *
     * @param steps how many steps are unfolded
     * @param stepEpochs passes over the training set
     * @param stepLearningRate Adam's step size, in the logarithms of the sizes
     * @param batchSize channels in a batch
     */
    public record Settings(int steps, int stepEpochs, double stepLearningRate, int batchSize) {
        /** Checks the ranges. */
        public Settings {
            InvalidSettingException.requireBetween("steps", steps, 1, 1000);
            InvalidSettingException.requireBetween("step_epochs", stepEpochs, 0, 100_000);
            InvalidSettingException.requirePositive("step_learning_rate", stepLearningRate);
            InvalidSettingException.requireBetween("batch_size", batchSize, 1, 100_000);
        }
    }

    static final String LOG_STEPS = "log_steps";
    private static final double PERTURBATION = 0.05;

    StepTrainer() {}

    @Override
    public String name() {
        return "pga";
    }

    @Override
    public Settings defaults() {
        return new Settings(5, 3, 0.1, 20);
    }

    @Override
    public Cost cost(Dimensions size, int channels, Settings settings) {
        return new Cost(
                settings.stepEpochs() * (1 + settings.steps() / 5.0),
                size.channelBytes(),
                Batches.count(channels, settings.stepEpochs(), settings.batchSize()));
    }

    @Override
    public Set<Input> ignores() {
        return EnumSet.complementOf(EnumSet.of(Input.SNR));
    }

    /** Every step size starts at 1. The logged loss is the batch's negative SE. */
    @Override
    public Weights train(TrainingSet set, Settings settings, Log log) {
        double[][] logSteps = new double[settings.steps()][2];
        Descent descent =
                new Descent(List.<double[][]>of(logSteps), Optimisers.named("adam", settings.stepLearningRate()));
        Batches.run(set, settings.stepEpochs(), settings.batchSize(), log, (channels, number) -> {
            RandomStream random = set.random("perturbation", number);
            double[][] gradient = new double[logSteps.length][2];
            double loss = 0;
            for (int channel : channels) {
                double[][] signs = new double[logSteps.length][2];
                for (double[] row : signs) {
                    Arrays.setAll(row, i -> 2 * random.integer(2) - 1);
                }
                ProjectedAscent ascent = new ProjectedAscent(set.problem(channel));
                double up = ascent.spectralEfficiency(ascent.run(plus(logSteps, PERTURBATION, signs)));
                double down = ascent.spectralEfficiency(ascent.run(plus(logSteps, -PERTURBATION, signs)));
                gradient = plus(gradient, (down - up) / (2 * PERTURBATION * channels.length), signs);
                loss -= (up + down) / (2 * channels.length);
            }
            descent.step(List.<double[][]>of(gradient));
            return loss;
        });
        descent.finish(log);
        return Weights.of(Map.of(LOG_STEPS, logSteps));
    }

    private static double[][] plus(double[][] base, double factor, double[][] signs) {
        double[][] sum = new double[base.length][];
        Arrays.setAll(sum, r -> new double[] {base[r][0] + factor * signs[r][0], base[r][1] + factor * signs[r][1]});
        return sum;
    }
}
