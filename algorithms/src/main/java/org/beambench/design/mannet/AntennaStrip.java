package org.beambench.design.mannet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.beambench.linalg.ComplexMatrix;

/**
 * A few antennas of a network with two RF chains. No layer mixes antennas, so a strip can go through all layers while
 * its numbers stay in the first-level cache. Each array is made of rows with one number for each antenna.
 */
final class AntennaStrip {
    /** Several vectors, so that the processor can work on one while another waits for its last result. */
    static final int ANTENNAS = 16;

    /** The real and imaginary parts of two columns. */
    static final int PARTS = 4;

    /** How far apart the layers are. Each has four parts of one kind, and then four of another. */
    static final int LAYER = 2 * PARTS * ANTENNAS;

    /**
     * Where a strip lies.
     *
     * @param first its first antenna
     * @param count how many antennas it has. The rest of each row holds numbers that are never read out.
     * @param weights a copy of each layer's w1 and w2 there
     */
    record Place(int first, int count, double[] weights) {}

    /** The gradients of each layer's w1 and w2. */
    final double[] gradient;

    /** Each layer's x and u, from layer 0. */
    final double[] values;

    /** The four parts of the channel's correlation, and then each chain's mask. */
    final double[] inputs = new double[(PARTS + 2) * ANTENNAS];

    /** The channel's Gram matrix by rows, each entry as its two parts. */
    final double[] gram = new double[8];

    /** The gradient at one layer's x. */
    final double[] deltas = new double[PARTS * ANTENNAS];

    /** One row. */
    final double[] losses = new double[ANTENNAS];

    /** 1 / t. */
    final double slope;

    AntennaStrip(Network network) {
        gradient = new double[LAYER * network.layers().size()];
        values = new double[gradient.length + LAYER];
        slope = 1 / network.t();
    }

    /** Cuts up the network's weights as they are now. */
    static List<Place> places(Network network) {
        double[][] rows = rows(network.trainable());
        List<Place> places = new ArrayList<>();
        for (int first = 0; first < rows[0].length; first += ANTENNAS) {
            int count = Math.min(ANTENNAS, rows[0].length - first);
            double[] weights = new double[rows.length * ANTENNAS];
            for (int row = 0; row < rows.length; row++) {
                System.arraycopy(rows[row], first, weights, row * ANTENNAS, count);
            }
            places.add(new Place(first, count, weights));
        }
        return places;
    }

    static double[][] rows(List<double[][]> arrays) {
        return arrays.stream().flatMap(Arrays::stream).toArray(double[][]::new);
    }

    void take(Backpropagation.Input input, Place place) {
        for (int entry = 0; entry < 4; entry++) {
            gram[2 * entry] = input.objective().gram().re(entry / 2, entry % 2);
            gram[2 * entry + 1] = input.objective().gram().im(entry / 2, entry % 2);
        }
        for (int p = 0; p < PARTS; p++) {
            System.arraycopy(input.objective().correlation().part(p), place.first, inputs, p * ANTENNAS, place.count);
        }
        for (int chain = 0; chain < 2; chain++) {
            double[] mask = input.wiring().maskOf(chain, place.first + place.count);
            System.arraycopy(mask, place.first, inputs, (PARTS + chain) * ANTENNAS, place.count);
        }
    }

    /** Copies the last layer's x to these antennas' rows of a matrix. */
    void giveResult(ComplexMatrix result, Place place) {
        for (int p = 0; p < PARTS; p++) {
            System.arraycopy(values, gradient.length + p * ANTENNAS, result.part(p), place.first, place.count);
        }
    }

    void giveGradient(double[][] allGradients, double[] allLosses, Place place) {
        for (int row = 0; row < allGradients.length; row++) {
            System.arraycopy(gradient, row * ANTENNAS, allGradients[row], place.first, place.count);
        }
        System.arraycopy(losses, 0, allLosses, place.first, place.count);
    }
}
