package org.beambench;

import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Eigen;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.Whitening;

/** How the digital precoders F_BB[k] follow from an analog precoder. Both closed forms survive a loss of rank. */
public enum DigitalStage {
    /** F_RF^+ F_opt[k], scaled to the power limit. */
    LEAST_SQUARES,
    /**
     * The best F_BB[k] for the given F_RF: Q^(-1/2) times the water-filled right singular vectors of H[k] F_RF
     * Q^(-1/2).
     */
    WATER_FILLING,
    /** The precoders that the algorithm itself returned. */
    OWN;

    /** Turns a design into whole precoders. A fully digital design is whole already. */
    public Precoders complete(Problem problem, Design design) {
        if (this == OWN || design.analog().isEmpty()) {
            return design.precoders()
                    .orElseThrow(() -> new InfeasibleException(
                            "the design has no digital precoders of its own; use least-squares or water-filling"));
        }
        ComplexMatrix analog = design.analog().get();
        Feasibility.checkShapeAndValues(analog, problem.dimensions());
        return new Precoders.Hybrid(
                analog,
                this == LEAST_SQUARES ? problem.target().scaledLeastSquares(analog) : waterFilled(problem, analog));
    }

    private static MatrixStack waterFilled(Problem problem, ComplexMatrix analog) {
        ComplexMatrix whitening = Whitening.of(analog);
        MatrixStack effective = problem.channel().times(analog).times(whitening);
        Eigen modes = Eigen.of(effective.adjointTimes(effective));
        int streams = problem.dimensions().streams();
        WaterFilling filling = WaterFilling.over(modes, streams, problem.snrPerStream());
        MatrixStack directions = modes.vectors().columnRange(0, streams);
        for (int s = 0; s < streams; s++) {
            directions.scaleColumn(s, filling.amplitudes(s));
        }
        return MatrixStack.repeat(directions.count(), whitening).times(directions);
    }
}
