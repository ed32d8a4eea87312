package org.beambench.design.baseline;

import java.util.Set;
import org.beambench.Algorithm;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Problem;
import org.beambench.design.BuiltIn;

/** The optimum: the channel's right singular vectors, water-filled. Under another goal it is that goal's reference. */
public final class FullyDigital extends BuiltIn<Algorithm.NoOptions> {
    public FullyDigital() {
        super("dbf", "The fully digital optimum", Architecture.FULLY_DIGITAL, DigitalStage.OWN, new NoOptions());
    }

    @Override
    public Design design(Problem problem, NoOptions options) {
        return Design.of(problem.goal().fullyDigital(problem));
    }

    @Override
    public boolean followsGoal() {
        return true;
    }

    @Override
    public Set<Input> dependsOn() {
        return Set.of(Input.SNR, Input.DIGITAL_STAGE);
    }
}
