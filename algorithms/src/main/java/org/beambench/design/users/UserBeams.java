package org.beambench.design.users;

import java.util.Comparator;
import java.util.Set;
import java.util.stream.IntStream;
import org.beambench.Algorithm;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Dimensions;
import org.beambench.Problem;
import org.beambench.design.BuiltIn;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Eigen;
import org.beambench.linalg.WideStack;

/**
 * Each user's chain takes the phases of the top eigenvector of their covariance over the band. Chains beyond the users
 * go round again, to the next eigenvectors.
 */
public final class UserBeams extends BuiltIn<Algorithm.NoOptions> {
    /** Lanczos steps. Under squint the top eigenvalues lie close together, where the power method would crawl. */
    private static final int STEPS = 16;

    public UserBeams() {
        super(
                "user-beams",
                "For several users: each one's strongest beam over the band",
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
        return Design.of(of(problem));
    }

    public static ComplexMatrix of(Problem problem) {
        Dimensions size = problem.dimensions();
        WideStack channel = problem.channel().matrices();
        ComplexMatrix analog = new ComplexMatrix(size.txAntennas(), size.rfChains());
        for (int user = 0; user < Math.min(size.rxAntennas(), size.rfChains()); user++) {
            ComplexMatrix vectors = eigenvectors(channel.selectRow(user).forRepeatedUse());
            for (int chain = user; chain < size.rfChains(); chain += size.rxAntennas()) {
                boolean known = chain / size.rxAntennas() < vectors.columns();
                analog.assignColumn(
                        chain,
                        known ? vectors : problem.random().phases(size.txAntennas(), 1),
                        known ? chain / size.rxAntennas() : 0);
            }
        }
        analog.projectToUnitModulus();
        return analog;
    }

    /**
     * The Ritz vectors of the sum of h[k]^H h[k], the strongest first, in the Krylov space of the strongest subcarrier.
     */
    private static ComplexMatrix eigenvectors(WideStack row) {
        double[] norms = row.squaredNorms();
        int strongest = IntStream.range(0, norms.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> norms[k]))
                .orElseThrow();
        int most = Math.min(STEPS, Math.min(row.count(), row.columns()));
        ComplexMatrix basis = new ComplexMatrix(row.columns(), most);
        ComplexMatrix images = basis.copy();
        ComplexMatrix next = row.adjointOf(strongest);
        double before = next.squaredNorm();
        int steps = 0;
        for (; steps < most && next.squaredNorm() > Math.max(1e-14 * before, Double.MIN_NORMAL); steps++) {
            next.scale(1 / Math.sqrt(next.squaredNorm()));
            basis.assignColumn(steps, next, 0);
            next = row.summedAdjointTimes(row.times(next));
            images.assignColumn(steps, next, 0);
            before = next.squaredNorm();
            // Twice, since once leaves rounding errors that the next steps amplify.
            next.add(-1, basis.times(basis.adjointTimes(next)));
            next.add(-1, basis.times(basis.adjointTimes(next)));
        }
        int[] used = IntStream.range(0, Math.max(1, steps)).toArray();
        ComplexMatrix span = basis.selectColumns(used);
        return span.times(Eigen.of(span.adjointTimes(images.selectColumns(used)))
                .vectors()
                .get(0));
    }

    @Override
    public Set<Input> dependsOn() {
        return Set.of();
    }
}
