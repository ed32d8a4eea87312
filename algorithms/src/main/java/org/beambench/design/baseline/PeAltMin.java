package org.beambench.design.baseline;

import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Dimensions;
import org.beambench.Problem;
import org.beambench.Target;
import org.beambench.design.Factorising;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Eigen;
import org.beambench.linalg.Flops;
import org.beambench.linalg.MatrixStack;

/**
 * PE-AltMin (Yu et al., 2016): with each F_BB[k] held to orthonormal columns, the best analog precoder is the phases of
 * the sum of F_opt[k] F_BB[k]^H, and the best F_BB[k] the polar factor of F_RF^H F_opt[k]. An iteration is one of each.
 */
public final class PeAltMin extends Factorising<Convergence> {
    public PeAltMin() {
        super(
                "pe-altmin",
                "Alternating minimisation by phase extraction",
                Architecture.FULLY_CONNECTED,
                DigitalStage.LEAST_SQUARES,
                Convergence.PAPER);
    }

    @Override
    public Design design(Problem problem, Convergence options) {
        Dimensions size = problem.dimensions();
        Target target = problem.target().forRepeatedUse();
        ComplexMatrix analog = problem.random().phases(size.txAntennas(), size.rfChains());
        int rounds = 0;
        double gain;
        do {
            problem.trace(rounds, Design.of(analog));
            ComplexMatrix correlation = target.objective(
                            polarFactor(target.project(analog).adjoint()))
                    .correlation();
            double before = analog.dot(correlation);
            analog.assign(correlation);
            analog.projectToUnitModulus();
            // The drop in ||F_opt F_BB^H - F_RF / sqrt(Nt)||², which is on the scale of MO-AltMin's objective.
            gain = 2 * (analog.dot(correlation) - before) / Math.sqrt(size.txAntennas());
            rounds++;
        } while (gain >= options.tolerance() && rounds < options.maxRounds());
        return Design.of(analog).withIterations(rounds);
    }

    /** A (A^H A)^(-1/2), leaving out directions that A lacks. */
    static MatrixStack polarFactor(MatrixStack matrices) {
        Eigen eigen = Eigen.of(matrices.adjointTimes(matrices));
        MatrixStack scaled = eigen.vectors().copy();
        for (int s = 0; s < eigen.size(); s++) {
            double[] factors = new double[matrices.count()];
            for (int k = 0; k < factors.length; k++) {
                factors[k] = eigen.value(k, s) > 1e-12 * eigen.value(k, 0) ? 1 / Math.sqrt(eigen.value(k, s)) : 0;
            }
            scaled.scaleColumn(s, factors);
        }
        Flops.add(2L * eigen.size() * matrices.count());
        return matrices.times(scaled.times(eigen.vectors().adjoint()));
    }
}
