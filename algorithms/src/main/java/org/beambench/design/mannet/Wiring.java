package org.beambench.design.mannet;

import java.util.Arrays;
import org.beambench.Connections;
import org.beambench.Dimensions;
import org.beambench.RandomStream;
import org.beambench.Target;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;
import org.jspecify.annotations.Nullable;

/**
 * The entries of the analog precoder that a network produces: all of them for ManNet, the connected ones for subManNet.
 */
final class Wiring {
    static final Wiring FULL = new Wiring(null, new double[0][]);

    private final @Nullable Connections connections;
    private final double[][] mask;
    private volatile double[] ones = {};

    private Wiring(@Nullable Connections connections, double[][] mask) {
        this.connections = connections;
        this.mask = mask;
    }

    static Wiring of(Connections connections) {
        double[][] mask = new double[connections.chains()][connections.antennas()];
        for (int antenna = 0; antenna < connections.antennas(); antenna++) {
            mask[connections.chainOf(antenna)][antenna] = 1;
        }
        return new Wiring(connections, mask);
    }

    /** The target in the form that suits a design of this many iterations. */
    Target prepare(Target target, int iterations) {
        if (connections != null) {
            return target.restrictedTo(connections);
        }
        return iterations > 1 ? target.forRepeatedUse() : target;
    }

    /** For one {@link ComplexMatrix#part}, 1 where an entry is produced and else 0. It may be longer than asked. */
    double[] maskOf(int part, int antennas) {
        if (connections != null) {
            return mask[part % mask.length];
        }
        double[] known = ones;
        return known.length < antennas ? longerOnes(antennas) : known;
    }

    private double[] longerOnes(int antennas) {
        double[] longer = new double[antennas];
        Arrays.fill(longer, 1);
        ones = longer;
        return longer;
    }

    /** Zeroes the entries that are not produced. */
    void mask(ComplexMatrix x) {
        for (int p = 0; p < 2 * mask.length; p++) {
            double[] keep = mask[p % mask.length];
            double[] values = x.part(p);
            for (int i = 0; i < values.length; i++) {
                values[i] *= keep[i];
            }
        }
        Flops.add(2L * mask.length * x.rows());
    }

    /** Makes {@code x} a feasible analog precoder. */
    void project(ComplexMatrix x) {
        x.projectToUnitModulus();
        mask(x);
    }

    ComplexMatrix randomAnalog(Dimensions size, RandomStream random) {
        ComplexMatrix analog = random.phases(size.txAntennas(), size.rfChains());
        mask(analog);
        return analog;
    }
}
