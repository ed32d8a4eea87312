package org.beambench.channel;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Eigen;
import org.beambench.linalg.Flops;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.WideStack;
import org.jspecify.annotations.Nullable;

/** The matrices H[k], Nr x Nt, of one link's K subcarriers. They never change. */
public final class Channel {
    private final WideStack matrices;
    private final PlanarArray txArray;
    private final @Nullable Propagation propagation;
    private final @Nullable Geometry geometry;

    /** A decomposition, and the operations that it took. */
    private record Modes(Eigen eigen, long operations) {}

    private AtomicReference<Modes> modes = new AtomicReference<>();
    private LastProduct lastProduct = new LastProduct();
    private AtomicBoolean pathsRead = new AtomicBoolean();

    /**
     * Wraps the matrices.
     *
     * @param propagation the paths behind them, where they are known. For several receivers these are all their paths
     *     together, of which only the departures have a meaning.
     */
    public Channel(WideStack matrices, PlanarArray txArray, @Nullable Propagation propagation) {
        this(
                matrices,
                txArray,
                propagation,
                propagation == null ? null : new Geometry(txArray, propagation.rx(), propagation.band()));
    }

    private Channel(
            WideStack matrices, PlanarArray txArray, @Nullable Propagation propagation, @Nullable Geometry geometry) {
        this.geometry = geometry;
        if (txArray.size() != matrices.columns()) {
            throw new IllegalArgumentException("an array of " + txArray.horizontal() + " x " + txArray.vertical()
                    + " does not have the channel's " + matrices.columns() + " transmit antennas");
        }
        this.matrices = matrices;
        this.txArray = txArray;
        this.propagation = propagation;
    }

    /** Copies one Nr x Nt matrix for each subcarrier. */
    public static Channel of(List<ComplexMatrix> subcarriers, PlanarArray txArray) {
        return new Channel(
                WideStack.ofAdjoints(subcarriers.size(), k -> subcarriers.get(k).adjoint()), txArray, null);
    }

    /**
     * The same channel, known to lie between these arrays and on this band.
     *
     * @throws IllegalArgumentException if it has other sizes
     */
    public Channel at(Geometry place) {
        if (place.rx().size() != rxAntennas() || place.band().subcarriers() != subcarriers()) {
            throw new IllegalArgumentException(
                    "the channel has " + rxAntennas() + " receive antennas and " + subcarriers() + " subcarriers, not "
                            + place.rx().size() + " and " + place.band().subcarriers());
        }
        return new Channel(matrices, place.tx(), propagation, place);
    }

    /**
     * The same channel for another design. It shares the entries and the {@link #modes}, but not what a design did to
     * its matrices.
     */
    public Channel fresh() {
        Channel twin = new Channel(matrices.fresh(), txArray, propagation, geometry);
        twin.modes = modes;
        twin.lastProduct = lastProduct;
        return twin;
    }

    /**
     * The eigenvalues and eigenvectors of each H[k] H[k]^H. Do not change them. They are computed once, but counted at
     * every call, so that a design's count does not depend on who came before it.
     */
    public Eigen modes() {
        Modes known = modes.get();
        if (known != null) {
            Flops.add(known.operations);
            return known.eigen;
        }
        long before = Flops.total();
        Eigen eigen = Eigen.of(matrices.upperGram());
        modes.set(new Modes(eigen, Flops.total() - before));
        return eigen;
    }

    /** The arrays and the band. Every channel of an experiment has them. */
    public Optional<Geometry> geometry() {
        return Optional.ofNullable(geometry);
    }

    /** H[k]^H: the link from the receiver's end. A receive array whose shape is not known counts as one row. */
    public Channel reversed() {
        PlanarArray rx = geometry == null ? new PlanarArray(rxAntennas(), 1) : geometry.rx();
        Channel reversed = new Channel(
                WideStack.ofAdjoints(subcarriers(), this::subcarrier),
                rx,
                propagation == null ? null : propagation.reversed(),
                geometry == null ? null : new Geometry(rx, txArray, geometry.band()));
        reversed.pathsRead = pathsRead;
        return reversed;
    }

    public int subcarriers() {
        return matrices.count();
    }

    public int rxAntennas() {
        return matrices.rows();
    }

    public int txAntennas() {
        return matrices.columns();
    }

    public PlanarArray txArray() {
        return txArray;
    }

    /** The true paths, where they are known. A design that takes them is marked so wherever it is ranked. */
    public Optional<Propagation> propagation() {
        if (propagation != null) {
            pathsRead.set(true);
        }
        return Optional.ofNullable(propagation);
    }

    /**
     * Whether this channel, or its {@link #reversed} one, has handed out its true paths. A {@link #fresh} one has not.
     */
    public boolean pathsWereRead() {
        return pathsRead.get();
    }

    /** A copy of H[k], for k from 0. */
    public ComplexMatrix subcarrier(int k) {
        return matrices.adjointOf(k).adjoint();
    }

    /** The middle subcarrier, counted from 0. Where K is even it is the lower of the two, the paper's K / 2. */
    public int centreSubcarrier() {
        return (subcarriers() - 1) / 2;
    }

    /** The mean of |h|² over all entries. */
    public double meanPower() {
        double sum = 0;
        for (double norm : matrices.squaredNorms()) {
            sum += norm;
        }
        return sum / subcarriers() / rxAntennas() / txAntennas();
    }

    /** All H[k], for products over the whole band. */
    public WideStack matrices() {
        return matrices;
    }

    /**
     * H[k] F for each k. The last product is remembered, so a search over many F is faster on the {@link #matrices}.
     */
    public MatrixStack times(ComplexMatrix precoder) {
        return lastProduct.times(matrices, precoder);
    }
}
