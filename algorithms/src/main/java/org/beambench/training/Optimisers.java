package org.beambench.training;

import org.beambench.InvalidSettingException;
import org.tribuo.math.StochasticGradientOptimiser;
import org.tribuo.math.optimisers.AdaDelta;
import org.tribuo.math.optimisers.AdaGrad;
import org.tribuo.math.optimisers.RMSProp;
import org.tribuo.math.optimisers.SGD;

/** Optimisers by the names that specs use. */
public final class Optimisers {
    private Optimisers() {}

    /**
     * Makes an optimiser.
     *
     * @param name a short name, or the name of a class that implements {@link StochasticGradientOptimiser} and has a
     *     public constructor that takes the learning rate, or else nothing
     */
    public static StochasticGradientOptimiser named(String name, double learningRate) {
        return switch (name) {
            case "adam" -> new Adam(learningRate);
            case "adadelta" -> new AdaDelta();
            case "adagrad" -> new AdaGrad(learningRate);
            case "rmsprop" -> new RMSProp(learningRate, 0.9);
            case "sgd" -> SGD.getSimpleSGD(learningRate);
            case "momentum" -> SGD.getSimpleSGD(learningRate, 0.9, SGD.Momentum.STANDARD);
            default -> load(name, learningRate);
        };
    }

    private static StochasticGradientOptimiser load(String name, double learningRate) {
        try {
            Class<? extends StochasticGradientOptimiser> type = Class.forName(
                            name, false, Optimisers.class.getClassLoader())
                    .asSubclass(StochasticGradientOptimiser.class);
            try {
                return type.getConstructor(double.class).newInstance(learningRate);
            } catch (NoSuchMethodException e) {
                return type.getConstructor().newInstance();
            }
        } catch (ReflectiveOperationException | ClassCastException e) {
            throw new InvalidSettingException(
                    "optimiser",
                    "cannot be \"" + name + "\"; use adam, adadelta, adagrad, rmsprop, sgd, momentum"
                            + " or the class name of a Tribuo StochasticGradientOptimiser");
        }
    }
}
