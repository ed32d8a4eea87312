package org.beambench;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beambench.channel.Channel;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Eigen;
import org.beambench.linalg.Flops;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.StackProducts;
import org.beambench.linalg.Whitening;
import org.beambench.linalg.WideStack;
import org.jspecify.annotations.Nullable;

/**
 * The fully digital precoders F_opt[k] (Nt x Ns) that a hybrid design approximates: the top Ns right singular vectors
 * of H[k]. Where H[k] has a lower rank, the columns without any gain are zero.
 *
 * <p>F_opt[k] = H[k]^H C[k] for a small C[k]. Where Nr = Ns it is kept in that form, which saves writing it out.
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

    /** Half a megabyte, which the second-level cache of most processors holds. */
    private static final int BLOCK_ENTRIES = 1 << 15;

    private final StackProducts rows;
    private final @Nullable MatrixStack mixing;
    private final double[] energies;
    private final double energy;
    private @Nullable List<Target> blocks;

    /** F_opt[k]^H is {@code mixing}^H {@code rows}, or just the rows. */
    private Target(StackProducts rows, @Nullable MatrixStack mixing, double[] energies) {
        this.rows = rows;
        this.mixing = mixing;
        this.energies = energies;
        double sum = 0;
        for (double one : energies) {
            sum += one;
        }
        this.energy = sum;
    }

    /** Goes through the Nr x Nr matrix H H^H = U S² U^H, from which V = H^H U / S. */
    public static Target of(Problem problem, Scaling scaling) {
        WideStack channel = problem.channel().matrices();
        double[] energies = new double[channel.count()];
        MatrixStack mixing = leftVectors(problem, scaling, Math::sqrt, energies);
        return channel.rows() == mixing.columns()
                ? new Target(channel, mixing, energies)
                : new Target(channel.combineRows(mixing), null, energies);
    }

    /** Any other precoders F_opt[k] = H[k]^H C[k], given C[k]. */
    public static Target combining(Channel channel, MatrixStack mixing, double[] energies) {
        return new Target(channel.matrices(), mixing, energies);
    }

    /** The target of the receiver's end: U itself. */
    static Target ofLeftVectors(Problem problem, Scaling scaling) {
        double[] energies = new double[problem.dimensions().subcarriers()];
        MatrixStack vectors = leftVectors(problem, scaling, gain -> 1, energies);
        return new Target(WideStack.ofAdjoints(vectors.count(), vectors::get), null, energies);
    }

    /**
     * The top Ns columns of U, each times its amplitude.
     *
     * @param divisor what else to divide a column by, given its eigenvalue
     * @param energies receives each subcarrier's summed squared amplitudes
     */
    private static MatrixStack leftVectors(
            Problem problem, Scaling scaling, DoubleUnaryOperator divisor, double[] energies) {
        int streams = problem.dimensions().streams();
        Eigen modes = problem.modes();
        WaterFilling filling =
                scaling == Scaling.WATER_FILLED ? WaterFilling.over(modes, streams, problem.snrPerStream()) : null;
        MatrixStack vectors = modes.vectors().columnRange(0, streams);
        for (int s = 0; s < streams; s++) {
            double[] factors = filling != null ? filling.amplitudes(s) : new double[energies.length];
            for (int k = 0; k < factors.length; k++) {
                boolean usable = modes.value(k, s) > NEGLIGIBLE * modes.value(k, 0);
                double amplitude = filling != null ? factors[k] : 1;
                energies[k] += usable ? amplitude * amplitude : 0;
                factors[k] = usable ? amplitude / divisor.applyAsDouble(modes.value(k, s)) : 0;
            }
            vectors.scaleColumn(s, factors);
        }
        Flops.add(4L * streams * energies.length);
        return vectors;
    }

    /** F_opt[k]^H for all k, written out. */
    public WideStack adjoints() {
        return mixing == null ? whole() : whole().combineRows(mixing);
    }

    private WideStack whole() {
        if (rows instanceof WideStack whole) {
            return whole;
        }
        throw new IllegalStateException("this target has been restricted or compressed");
    }

    /** ||F_opt[k]||² for each k. */
    public double[] energies() {
        return energies.clone();
    }

    /** Prepares for many products, and returns this target. See {@link WideStack#forRepeatedUse}. */
    public Target forRepeatedUse() {
        whole().forRepeatedUse();
        return this;
    }

    /** The same target for analog precoders with these connections only, whose products cost 1 / NRF as much. */
    public Target restrictedTo(Connections pattern) {
        return new Target(new SubArrayProducts(whole(), pattern, WideStack::forRepeatedUse), mixing, energies);
    }

    /**
     * The same target to single precision, in the form that is cheapest over hundreds of products, as in training.
     *
     * @param pattern the only connections that it will meet, if there is such a limit
     */
    public Target compressed(@Nullable Connections pattern) {
        WideStack written = adjoints();
        return new Target(
                pattern == null ? written.compressed() : new SubArrayProducts(written, pattern, WideStack::compressed),
                null,
                energies);
    }

    /** Roughly the memory that it holds. */
    public long bytes() {
        return rows.bytes() + (long) Double.BYTES * energies.length;
    }

    /** F_opt[k]^H F for each k. */
    public MatrixStack project(ComplexMatrix analog) {
        return mixing == null ? rows.times(analog) : mixing.timesSpent(true, rows.times(analog));
    }

    /** F_RF^+ F_opt[k], which minimises the distance to the target. */
    public MatrixStack leastSquares(ComplexMatrix analog) {
        ComplexMatrix whitening = Whitening.of(analog);
        return project(analog).times(whitening.times(whitening.adjoint())).adjoint();
    }

    /** The least-squares precoders, each scaled so that ||F_RF F_BB[k]||² = Ns. */
    public MatrixStack scaledLeastSquares(ComplexMatrix analog) {
        ComplexMatrix whitening = whitening(analog);
        return scaledCoordinates(analog, whitening).times(whitening.adjoint()).adjoint();
    }

    /** The distance to the target as a function of the analog precoder, for fixed digital precoders. */
    public AnalogObjective objective(MatrixStack digital) {
        return objectiveOfAdjoints(digital.adjoint());
    }

    /**
     * {@code objective(scaledLeastSquares(analog))}: the digital half of one alternation. The digital precoders are
     * never formed, since the whitening can be undone on the two small sums instead.
     */
    public AnalogObjective alternate(ComplexMatrix analog) {
        ComplexMatrix whitening = whitening(analog);
        Optional<StackProducts.Sums> sums = mixing == null ? rows.normalisedSums(analog, whitening) : Optional.empty();
        if (sums.isPresent()) {
            return new AnalogObjective(sums.get().correlation(), sums.get().gram(), energy);
        }
        ComplexMatrix basis = analog.times(whitening);
        AnalogObjective whitened = inBlocks(block -> atPowerLimit(block.project(basis)));
        ComplexMatrix back = whitening.adjoint();
        return new AnalogObjective(
                whitened.correlation().times(back),
                whitening.times(whitened.gram()).times(back),
                energy);
    }

    /** {@code objective(leastSquares(analog))}, in one pass over the target. */
    public AnalogObjective afterLeastSquares(ComplexMatrix analog) {
        ComplexMatrix whitening = Whitening.of(analog);
        ComplexMatrix inverse = whitening.times(whitening.adjoint());
        return inBlocks(block -> block.project(analog).times(inverse));
    }

    /**
     * Sums an objective over blocks of subcarriers. A block stays in the cache between its two products, so a large
     * target is read from memory once.
     *
     * @param digital gives the adjoints of a block's digital precoders
     */
    private AnalogObjective inBlocks(Function<Target, MatrixStack> digital) {
        if (blocks == null) {
            blocks = rows instanceof WideStack whole ? split(whole) : List.of(this);
        }
        AnalogObjective sum = blocks.get(0).objectiveOfAdjoints(digital.apply(blocks.get(0)));
        for (Target block : blocks.subList(1, blocks.size())) {
            MatrixStack adjoints = digital.apply(block);
            sum.gram().add(1, adjoints.summedGram());
            block.whole().addAdjointTimes(block.mixed(adjoints), sum.correlation());
        }
        return new AnalogObjective(sum.correlation(), sum.gram(), energy);
    }

    private List<Target> split(WideStack whole) {
        int count = whole.count();
        int step = Math.max(8, BLOCK_ENTRIES / whole.rows() / whole.columns());
        return count <= 2 * step
                ? List.of(this)
                : IntStream.iterate(0, from -> from < count, from -> from + step)
                        .mapToObj(from -> {
                            int to = Math.min(count, from + step);
                            return new Target(
                                    whole.range(from, to),
                                    mixing == null ? null : mixing.range(from, to),
                                    Arrays.copyOfRange(energies, from, to));
                        })
                        .toList();
    }

    /** Sub-arrays are orthogonal already, and their columns must keep their places. */
    private ComplexMatrix whitening(ComplexMatrix analog) {
        if (rows instanceof SubArrayProducts) {
            return ComplexMatrix.scaledIdentity(analog.columns(), Math.sqrt((double) analog.columns() / analog.rows()));
        }
        return Whitening.of(analog);
    }

    /** F_opt[k]^H F_RF W, scaled to the power limit. */
    private MatrixStack scaledCoordinates(ComplexMatrix analog, ComplexMatrix whitening) {
        return atPowerLimit(project(analog.times(whitening)));
    }

    /** Scales the target's coordinates in an orthonormal basis, Ns x rank, in place, and returns them. */
    static MatrixStack atPowerLimit(MatrixStack coordinates) {
        double[] factors = coordinates.squaredNorms();
        for (int k = 0; k < factors.length; k++) {
            if (factors[k] < Double.MIN_NORMAL) {
                // The analog precoder misses the target altogether, so any direction is as good as another.
                coordinates.set(k, 0, 0, 1, 0);
                factors[k] = 1;
            }
        }
        double power = coordinates.rows();
        for (int k = 0; k < factors.length; k++) {
            factors[k] = Math.sqrt(power / factors[k]);
        }
        Flops.add(2L * factors.length);
        coordinates.scale(factors);
        return coordinates;
    }

    private AnalogObjective objectiveOfAdjoints(MatrixStack adjoints) {
        ComplexMatrix gram = adjoints.summedGram();
        return new AnalogObjective(rows.summedAdjointTimes(mixed(adjoints)), gram, energy);
    }

    /** May write over its argument. */
    private MatrixStack mixed(MatrixStack adjoints) {
        return mixing == null ? adjoints : mixing.timesSpent(false, adjoints);
    }
}
