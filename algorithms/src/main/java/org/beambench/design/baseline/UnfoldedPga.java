package org.beambench.design.baseline;

import java.util.Optional;
import java.util.Set;
import org.beambench.Algorithm;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Dimensions;
import org.beambench.Problem;
import org.beambench.Trainer;
import org.beambench.design.BuiltIn;

/** Unfolded projected gradient ascent on the SE (Agiv and Shlezinger, 2022), with learned step sizes. */
public final class UnfoldedPga extends BuiltIn<Algorithm.NoOptions> {
    public UnfoldedPga() {
        super(
                "pga",
                "Projected gradient ascent with learned steps",
                Architecture.FULLY_CONNECTED,
                DigitalStage.OWN,
                new NoOptions());
    }

    @Override
    public Optional<Trainer<?>> trainer() {
        return Optional.of(new StepTrainer());
    }

    /** A step size is one number, whatever the sizes are. */
    @Override
    public Optional<String> declineModel(Dimensions trained, Dimensions size) {
        return Optional.empty();
    }

    @Override
    public Design design(Problem problem, NoOptions options) {
        double[][] logSteps = problem.weights().get(StepTrainer.LOG_STEPS);
        return Design.of(new ProjectedAscent(problem).run(logSteps).precoders()).withIterations(logSteps.length);
    }

    @Override
    public Set<Input> dependsOn() {
        return Set.of(Input.SNR);
    }
}
