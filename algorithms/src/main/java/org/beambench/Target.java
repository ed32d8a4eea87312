package org.beambench;

import java.util.List;
import java.util.stream.IntStream;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Eigen;
import org.beambench.linalg.Flops;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.Whitening;
import org.beambench.linalg.WideStack;
import org.jspecify.annotations.Nullable;

/**
 * The fully digital precoders F_opt[k] (Nt x Ns) that a hybrid design approximates: the top Ns right singular vectors
 * of H[k]. Where H[k] has a lower rank, the columns without any gain are zero.
 */
public final class Target {
    /** How the singular vectors are scaled. */
    public enum Scaling {
        /** Unit norm, so that one design serves every SNR. */
        UNSCALED,
        /** By the water-filling amplitudes at the problem's SNR. */
        WATER_FILLED
    }

    /** The Gram matrix squares the condition number, so the direction of a mode this much weaker is not known. */
    private static final double NEGLIGIBLE = 1e-9;

    /** F_opt[k]^H: whole, or one stack for each sub-array. */
    private final List<WideStack> blocks;

    private final @Nullable Connections connections;
    private final double energy;

    private Target(List<WideStack> blocks, @Nullable Connections connections, double energy) {
        this.blocks = blocks;
        this.connections = connections;
        this.energy = energy;
    }

    /** Goes through the Nr x Nr matrix H H^H = U S² U^H, from which V = H^H U / S. */
    public static Target of(Problem problem, Scaling scaling) {
        WideStack channel = problem.channel().matrices();
        int streams = problem.dimensions().streams();
        Eigen modes = Eigen.of(channel.upperGram());
        WaterFilling filling =
                scaling == Scaling.WATER_FILLED ? WaterFilling.over(modes, streams, problem.snrPerStream()) : null;
        MatrixStack weights = modes.vectors().columnRange(0, streams);
        double energy = 0;
        for (int s = 0; s < streams; s++) {
            double[] factors = filling != null ? filling.amplitudes(s) : new double[channel.count()];
            for (int k = 0; k < factors.length; k++) {
                boolean usable = modes.value(k, s) > NEGLIGIBLE * modes.value(k, 0);
                double amplitude = filling != null ? factors[k] : 1;
                energy += usable ? amplitude * amplitude : 0;
                factors[k] = usable ? amplitude / Math.sqrt(modes.value(k, s)) : 0;
            }
            weights.scaleColumn(s, factors);
        }
        Flops.add(4L * streams * channel.count());
        return new Target(List.of(channel.combineRows(weights)), null, energy);
    }

    /** F_opt[k]^H for all k. */
    public WideStack adjoints() {
        if (connections != null) {
            throw new IllegalStateException("this target is split into sub-arrays");
        }
        return blocks.get(0);
    }

    /** The same target with twice the memory and faster products. See {@link WideStack#forRepeatedUse}. */
    public Target forRepeatedUse() {
        return new Target(blocks.stream().map(WideStack::forRepeatedUse).toList(), connections, energy);
    }

    /** The same target for analog precoders with these connections only, whose products cost 1 / NRF as much. */
    public Target restrictedTo(Connections pattern) {
        List<WideStack> split = IntStream.range(0, pattern.chains())
                .mapToObj(chain -> adjoints().selectColumns(pattern.antennasOf(chain)))
                .toList();
        return new Target(split, pattern, energy);
    }

    /** F_RF^+ F_opt[k], which minimises the distance to the target. */
    public MatrixStack leastSquares(ComplexMatrix analog) {
        ComplexMatrix whitening = Whitening.of(analog);
        return project(analog).times(whitening.times(whitening.adjoint())).adjoint();
    }

    /** The least-squares precoders, each scaled so that ||F_RF F_BB[k]||² = Ns. */
    public MatrixStack scaledLeastSquares(ComplexMatrix analog) {
        ComplexMatrix whitening = Whitening.of(analog);
        MatrixStack coordinates = project(analog).times(whitening);
        double[] factors = coordinates.squaredNorms();
        for (int k = 0; k < factors.length; k++) {
            if (factors[k] < Double.MIN_NORMAL) {
                // The analog precoder misses the target altogether, so any direction is as good as another.
                coordinates.set(k, 0, 0, 1, 0);
                factors[k] = 1;
            }
            factors[k] = Math.sqrt(coordinates.rows() / factors[k]);
        }
        Flops.add(2L * factors.length);
        coordinates.scale(factors);
        return coordinates.times(whitening.adjoint()).adjoint();
    }

    /** The distance to the target as a function of the analog precoder, for fixed digital precoders. */
    public AnalogObjective objective(MatrixStack digital) {
        MatrixStack adjoint = digital.adjoint();
        return new AnalogObjective(correlate(adjoint), adjoint.summedGram(), energy);
    }

    /** F_opt[k]^H F_RF. */
    private MatrixStack project(ComplexMatrix analog) {
        if (connections == null) {
            return blocks.get(0).times(analog);
        }
        MatrixStack product =
                new MatrixStack(blocks.get(0).count(), blocks.get(0).rows(), blocks.size());
        for (int chain = 0; chain < blocks.size(); chain++) {
            ComplexMatrix phases = analog.selectColumns(chain).selectRows(connections.antennasOf(chain));
            product.assignColumn(chain, blocks.get(chain).times(phases), 0);
        }
        return product;
    }

    /** The sum over k of F_opt[k] F_BB[k]^H, at the connected entries. */
    private ComplexMatrix correlate(MatrixStack digitalAdjoint) {
        if (connections == null) {
            return blocks.get(0).summedAdjointTimes(digitalAdjoint);
        }
        ComplexMatrix correlation = new ComplexMatrix(connections.antennas(), blocks.size());
        for (int chain = 0; chain < blocks.size(); chain++) {
            ComplexMatrix block = blocks.get(chain).summedAdjointTimes(digitalAdjoint.columnRange(chain, 1));
            int[] antennas = connections.antennasOf(chain);
            for (int i = 0; i < antennas.length; i++) {
                correlation.set(antennas[i], chain, block.re(i, 0), block.im(i, 0));
            }
        }
        return correlation;
    }
}
