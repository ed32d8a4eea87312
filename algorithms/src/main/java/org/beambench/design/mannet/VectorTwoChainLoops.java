package org.beambench.design.mannet;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.beambench.simd.Vectors.DOUBLES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/**
 * These loops call the Vector API directly, since the JIT would not inline helpers into methods of this length. They
 * load each entry of the Gram matrix where it is used, since AVX2 has too few registers to keep them.
 */
final class VectorTwoChainLoops implements TwoChainLoops {
    private static final int WIDTH = DOUBLES.length();
    private static final int ROW = AntennaStrip.ANTENNAS;
    private static final int LAYER = AntennaStrip.LAYER;
    private static final int HALF = LAYER / 2;

    @Override
    public void forward(AntennaStrip strip, double[] weights) {
        double[] values = strip.values;
        double[] inputs = strip.inputs;
        double[] gram = strip.gram;
        DoubleVector top = broadcast(DOUBLES, 1.0);
        DoubleVector bottom = broadcast(DOUBLES, -1.0);
        DoubleVector slope = broadcast(DOUBLES, strip.slope);
        for (int layer = 0; layer < weights.length; layer += LAYER) {
            for (int i = 0, at = layer; i < ROW; i += WIDTH, at += WIDTH) {
                DoubleVector xRe0 = fromArray(DOUBLES, values, at);
                DoubleVector xRe1 = fromArray(DOUBLES, values, at + ROW);
                DoubleVector xIm0 = fromArray(DOUBLES, values, at + 2 * ROW);
                DoubleVector xIm1 = fromArray(DOUBLES, values, at + 3 * ROW);
                DoubleVector uRe = fromArray(DOUBLES, inputs, i).neg();
                DoubleVector uIm = fromArray(DOUBLES, inputs, i + 2 * ROW).neg();
                DoubleVector gRe = broadcast(DOUBLES, gram[0]);
                DoubleVector gIm = broadcast(DOUBLES, gram[1]);
                uRe = xIm0.neg().fma(gIm, xRe0.fma(gRe, uRe));
                uIm = xIm0.fma(gRe, xRe0.fma(gIm, uIm));
                gRe = broadcast(DOUBLES, gram[4]);
                gIm = broadcast(DOUBLES, gram[5]);
                uRe = xIm1.neg().fma(gIm, xRe1.fma(gRe, uRe));
                uIm = xIm1.fma(gRe, xRe1.fma(gIm, uIm));
                uRe.intoArray(values, at + 4 * ROW);
                uIm.intoArray(values, at + 6 * ROW);
                DoubleVector x = fromArray(DOUBLES, weights, at).mul(xRe0);
                x = slope.mul(x.add(fromArray(DOUBLES, weights, at + 4 * ROW).mul(uRe)));
                x = x.blend(top, top.lt(x)).blend(bottom, x.lt(bottom));
                x.mul(fromArray(DOUBLES, inputs, i + 4 * ROW)).intoArray(values, at + LAYER);
                x = fromArray(DOUBLES, weights, at + 2 * ROW).mul(xIm0);
                x = slope.mul(x.add(fromArray(DOUBLES, weights, at + 6 * ROW).mul(uIm)));
                x = x.blend(top, top.lt(x)).blend(bottom, x.lt(bottom));
                x.mul(fromArray(DOUBLES, inputs, i + 4 * ROW)).intoArray(values, at + LAYER + 2 * ROW);
                uRe = fromArray(DOUBLES, inputs, i + ROW).neg();
                uIm = fromArray(DOUBLES, inputs, i + 3 * ROW).neg();
                gRe = broadcast(DOUBLES, gram[2]);
                gIm = broadcast(DOUBLES, gram[3]);
                uRe = xIm0.neg().fma(gIm, xRe0.fma(gRe, uRe));
                uIm = xIm0.fma(gRe, xRe0.fma(gIm, uIm));
                gRe = broadcast(DOUBLES, gram[6]);
                gIm = broadcast(DOUBLES, gram[7]);
                uRe = xIm1.neg().fma(gIm, xRe1.fma(gRe, uRe));
                uIm = xIm1.fma(gRe, xRe1.fma(gIm, uIm));
                uRe.intoArray(values, at + 5 * ROW);
                uIm.intoArray(values, at + 7 * ROW);
                x = fromArray(DOUBLES, weights, at + ROW).mul(xRe1);
                x = slope.mul(x.add(fromArray(DOUBLES, weights, at + 5 * ROW).mul(uRe)));
                x = x.blend(top, top.lt(x)).blend(bottom, x.lt(bottom));
                x.mul(fromArray(DOUBLES, inputs, i + 5 * ROW)).intoArray(values, at + LAYER + ROW);
                x = fromArray(DOUBLES, weights, at + 3 * ROW).mul(xIm1);
                x = slope.mul(x.add(fromArray(DOUBLES, weights, at + 7 * ROW).mul(uIm)));
                x = x.blend(top, top.lt(x)).blend(bottom, x.lt(bottom));
                x.mul(fromArray(DOUBLES, inputs, i + 5 * ROW)).intoArray(values, at + LAYER + 3 * ROW);
            }
        }
    }

    @Override
    public void lastSlope(AntennaStrip strip) {
        double[] values = strip.values;
        double[] inputs = strip.inputs;
        double[] gram = strip.gram;
        for (int i = 0, at = values.length - LAYER; i < ROW; i += WIDTH, at += WIDTH) {
            DoubleVector xRe0 = fromArray(DOUBLES, values, at);
            DoubleVector xRe1 = fromArray(DOUBLES, values, at + ROW);
            DoubleVector xIm0 = fromArray(DOUBLES, values, at + 2 * ROW);
            DoubleVector xIm1 = fromArray(DOUBLES, values, at + 3 * ROW);
            DoubleVector uRe = fromArray(DOUBLES, inputs, i).neg();
            DoubleVector uIm = fromArray(DOUBLES, inputs, i + 2 * ROW).neg();
            DoubleVector gRe = broadcast(DOUBLES, gram[0]);
            DoubleVector gIm = broadcast(DOUBLES, gram[1]);
            uRe = xIm0.neg().fma(gIm, xRe0.fma(gRe, uRe));
            uIm = xIm0.fma(gRe, xRe0.fma(gIm, uIm));
            gRe = broadcast(DOUBLES, gram[4]);
            gIm = broadcast(DOUBLES, gram[5]);
            uRe = xIm1.neg().fma(gIm, xRe1.fma(gRe, uRe));
            uIm = xIm1.fma(gRe, xRe1.fma(gIm, uIm));
            uRe.intoArray(values, at + 4 * ROW);
            uIm.intoArray(values, at + 6 * ROW);
            uRe = fromArray(DOUBLES, inputs, i + ROW).neg();
            uIm = fromArray(DOUBLES, inputs, i + 3 * ROW).neg();
            gRe = broadcast(DOUBLES, gram[2]);
            gIm = broadcast(DOUBLES, gram[3]);
            uRe = xIm0.neg().fma(gIm, xRe0.fma(gRe, uRe));
            uIm = xIm0.fma(gRe, xRe0.fma(gIm, uIm));
            gRe = broadcast(DOUBLES, gram[6]);
            gIm = broadcast(DOUBLES, gram[7]);
            uRe = xIm1.neg().fma(gIm, xRe1.fma(gRe, uRe));
            uIm = xIm1.fma(gRe, xRe1.fma(gIm, uIm));
            uRe.intoArray(values, at + 5 * ROW);
            uIm.intoArray(values, at + 7 * ROW);
        }
    }

    @Override
    public void addLoss(AntennaStrip strip, double[] lossWeights) {
        double[] values = strip.values;
        for (int i = 0; i < ROW; i += WIDTH) {
            DoubleVector loss = fromArray(DOUBLES, strip.losses, i);
            for (int layer = 1; layer < lossWeights.length; layer++) {
                DoubleVector weight = broadcast(DOUBLES, lossWeights[layer]);
                for (int p = 0; p < AntennaStrip.PARTS; p++) {
                    int at = layer * LAYER + p * ROW + i;
                    DoubleVector u = fromArray(DOUBLES, values, at + HALF);
                    DoubleVector z = fromArray(DOUBLES, strip.inputs, p * ROW + i);
                    loss = loss.add(weight.mul(fromArray(DOUBLES, values, at).mul(u.sub(z))));
                }
            }
            loss.intoArray(strip.losses, i);
        }
    }

    @Override
    public void backward(AntennaStrip strip, double[] weights, double[] lossWeights) {
        Arrays.fill(strip.deltas, 0);
        for (int layer = lossWeights.length - 1; layer > 0; layer--) {
            throughActivation(strip, (layer - 1) * LAYER, 2 * lossWeights[layer]);
            if (layer > 1) {
                throughWeights(strip, weights, (layer - 1) * LAYER);
            }
        }
    }

    /** Takes the deltas from a layer's output to its weighted sum, and adds to the gradients of its weights. */
    private static void throughActivation(AntennaStrip strip, int layer, double lossFactor) {
        double[] gradient = strip.gradient;
        double[] values = strip.values;
        double[] inputs = strip.inputs;
        double[] deltas = strip.deltas;
        DoubleVector zero = broadcast(DOUBLES, 0.0);
        DoubleVector slope = broadcast(DOUBLES, strip.slope);
        DoubleVector factor = broadcast(DOUBLES, lossFactor);
        for (int i = 0; i < HALF; i += WIDTH) {
            int at = layer + i;
            DoubleVector x = fromArray(DOUBLES, values, at + LAYER);
            DoubleVector u = fromArray(DOUBLES, values, at + LAYER + HALF);
            DoubleVector mask = fromArray(DOUBLES, inputs, HALF + (i & (2 * ROW - 1)));
            DoubleVector delta =
                    fromArray(DOUBLES, deltas, i).add(factor.mul(u)).mul(mask);
            delta = delta.mul(zero.blend(slope, x.abs().lt(1.0)));
            DoubleVector byW1 = delta.mul(fromArray(DOUBLES, values, at));
            DoubleVector byW2 = delta.mul(fromArray(DOUBLES, values, at + HALF));
            byW1.add(fromArray(DOUBLES, gradient, at)).intoArray(gradient, at);
            byW2.add(fromArray(DOUBLES, gradient, at + HALF)).intoArray(gradient, at + HALF);
            delta.intoArray(deltas, i);
        }
    }

    /** Takes them on to the layer's input. */
    private static void throughWeights(AntennaStrip strip, double[] weights, int layer) {
        double[] deltas = strip.deltas;
        double[] gram = strip.gram;
        for (int i = 0, at = layer; i < ROW; i += WIDTH, at += WIDTH) {
            DoubleVector dRe0 = fromArray(DOUBLES, deltas, i);
            DoubleVector sRe0 = dRe0.mul(fromArray(DOUBLES, weights, at + 4 * ROW));
            DoubleVector dRe1 = fromArray(DOUBLES, deltas, i + ROW);
            DoubleVector sRe1 = dRe1.mul(fromArray(DOUBLES, weights, at + 5 * ROW));
            DoubleVector dIm0 = fromArray(DOUBLES, deltas, i + 2 * ROW);
            DoubleVector sIm0 = dIm0.mul(fromArray(DOUBLES, weights, at + 6 * ROW));
            DoubleVector dIm1 = fromArray(DOUBLES, deltas, i + 3 * ROW);
            DoubleVector sIm1 = dIm1.mul(fromArray(DOUBLES, weights, at + 7 * ROW));
            DoubleVector gRe = broadcast(DOUBLES, gram[0]);
            DoubleVector gIm = broadcast(DOUBLES, gram[1]);
            dRe0 = sIm0.neg().fma(gIm, sRe0.fma(gRe, dRe0.mul(fromArray(DOUBLES, weights, at))));
            dIm0 = sIm0.fma(gRe, sRe0.fma(gIm, dIm0.mul(fromArray(DOUBLES, weights, at + 2 * ROW))));
            gRe = broadcast(DOUBLES, gram[4]);
            gIm = broadcast(DOUBLES, gram[5]);
            sIm1.neg().fma(gIm, sRe1.fma(gRe, dRe0)).intoArray(deltas, i);
            sIm1.fma(gRe, sRe1.fma(gIm, dIm0)).intoArray(deltas, i + 2 * ROW);
            gRe = broadcast(DOUBLES, gram[2]);
            gIm = broadcast(DOUBLES, gram[3]);
            dRe1 = sIm0.neg().fma(gIm, sRe0.fma(gRe, dRe1.mul(fromArray(DOUBLES, weights, at + ROW))));
            dIm1 = sIm0.fma(gRe, sRe0.fma(gIm, dIm1.mul(fromArray(DOUBLES, weights, at + 3 * ROW))));
            gRe = broadcast(DOUBLES, gram[6]);
            gIm = broadcast(DOUBLES, gram[7]);
            sIm1.neg().fma(gIm, sRe1.fma(gRe, dRe1)).intoArray(deltas, i + ROW);
            sIm1.fma(gRe, sRe1.fma(gIm, dIm1)).intoArray(deltas, i + 3 * ROW);
        }
    }
}
