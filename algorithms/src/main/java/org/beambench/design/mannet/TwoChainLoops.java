package org.beambench.design.mannet;

/**
 * Backpropagation through all layers of an {@link AntennaStrip}, for the usual network with two RF chains. It exists
 * only on the Vector API, and gives the bits of {@link LayerwisePass}.
 */
interface TwoChainLoops {
    /** Finds x of every layer from 1, and u of every layer but the last. */
    void forward(AntennaStrip strip, double[] weights);

    /** Finds the last layer's u, which only the loss and its gradient need. */
    void lastSlope(AntennaStrip strip);

    /** Adds this channel's share to the strip's losses. */
    void addLoss(AntennaStrip strip, double[] lossWeights);

    /** Adds this channel's share to the strip's gradient. */
    void backward(AntennaStrip strip, double[] weights, double[] lossWeights);
}
