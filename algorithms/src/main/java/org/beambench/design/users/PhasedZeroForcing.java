package org.beambench.design.users;

import java.util.Set;
import org.beambench.Algorithm;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Problem;
import org.beambench.design.BuiltIn;
import org.beambench.linalg.ComplexMatrix;

/**
 * Phased zero-forcing (Liang, Xu and Dong, 2014): each user's chain takes the phases of their channel at the centre
 * subcarrier.
 */
public final class PhasedZeroForcing extends BuiltIn<Algorithm.NoOptions> {
    public PhasedZeroForcing() {
        super(
                "phased-zf",
                "For several users: the phases of each one's channel",
                Architecture.FULLY_CONNECTED,
                DigitalStage.WATER_FILLING,
                new NoOptions());
    }

    @Override
    public boolean followsGoal() {
        return true;
    }

    @Override
    public Design design(Problem problem, NoOptions options) {
        return Design.of(at(problem, problem.channel().centreSubcarrier()));
    }

    /** Chains beyond the users get random phases. */
    public static ComplexMatrix at(Problem problem, int subcarrier) {
        ComplexMatrix adjoint = problem.channel().matrices().adjointOf(subcarrier);
        ComplexMatrix analog =
                new ComplexMatrix(adjoint.rows(), problem.dimensions().rfChains());
        for (int chain = 0; chain < analog.columns(); chain++) {
            boolean own = chain < adjoint.columns();
            analog.assignColumn(chain, own ? adjoint : problem.random().phases(adjoint.rows(), 1), own ? chain : 0);
        }
        analog.projectToUnitModulus();
        return analog;
    }

    @Override
    public Set<Input> dependsOn() {
        return Set.of();
    }
}
