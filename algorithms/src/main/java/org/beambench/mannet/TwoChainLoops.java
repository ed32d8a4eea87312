package org.beambench.mannet;

import org.beambench.linalg.ComplexMatrix;

/**
 * Backpropagation through all layers at once, for a few antennas of the usual network with two RF chains. No layer
 * mixes antennas, so their values stay in registers. It exists only on the Vector API, and gives the bits of
 * {@link LayerwisePass}.
 */
interface TwoChainLoops {
    /** The real and imaginary parts of two columns. */
    int PARTS = 4;

    /**
     * The buffers of one set of antennas. Each holds, layer after layer, eight vectors: four parts of one kind, and
     * then four of another.
     *
     * @param weights w1 and w2
     * @param gradient those of w1 and w2
     * @param values x and u, from layer 0
     * @param lossWeights each layer's share of the loss, from layer 0
     * @param slope 1 / t
     */
    record Strip(double[] weights, double[] gradient, double[] values, double[] lossWeights, double slope) {
        /** Copies in each part's weights from an antenna on, and returns this strip. */
        Strip withWeights(double[][] parts, int antenna) {
            int width = weights.length / parts.length;
            for (int p = 0; p < parts.length; p++) {
                System.arraycopy(parts[p], antenna, weights, p * width, width);
            }
            return this;
        }
    }

    /** How many antennas are taken at once. */
    int width();

    /** Fills the strip's values for one channel, from an antenna on, and those antennas' part of its result. */
    void forward(Strip strip, Backpropagation.Input input, int antenna, ComplexMatrix result);

    /** Adds that channel's share to those antennas' losses. */
    void addLoss(Strip strip, ComplexMatrix correlation, int antenna, double[] losses);

    /** Adds that channel's share to the strip's gradient. */
    void backward(Strip strip, Backpropagation.Input input, int antenna);
}
