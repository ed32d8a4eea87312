package org.beambench.mannet;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.beambench.simd.Vectors.DOUBLES;

import jdk.incubator.vector.DoubleVector;
import org.beambench.linalg.ComplexMatrix;

/** These loops call the Vector API directly, since the JIT would not inline helpers into methods of this length. */
final class VectorTwoChainLoops implements TwoChainLoops {
    private static final int WIDTH = DOUBLES.length();
    private static final int LAYER = 2 * PARTS * WIDTH;

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public void forward(Strip strip, Backpropagation.Input input, int antenna, ComplexMatrix result) {
        double[] weights = strip.weights();
        double[] values = strip.values();
        ComplexMatrix z = input.objective().correlation();
        ComplexMatrix gram = input.objective().gram();
        DoubleVector gRe00 = broadcast(DOUBLES, gram.re(0, 0));
        DoubleVector gIm00 = broadcast(DOUBLES, gram.im(0, 0));
        DoubleVector gRe01 = broadcast(DOUBLES, gram.re(0, 1));
        DoubleVector gIm01 = broadcast(DOUBLES, gram.im(0, 1));
        DoubleVector gRe10 = broadcast(DOUBLES, gram.re(1, 0));
        DoubleVector gIm10 = broadcast(DOUBLES, gram.im(1, 0));
        DoubleVector gRe11 = broadcast(DOUBLES, gram.re(1, 1));
        DoubleVector gIm11 = broadcast(DOUBLES, gram.im(1, 1));
        DoubleVector mask0 = fromArray(DOUBLES, input.wiring().maskOf(0, antenna + WIDTH), antenna);
        DoubleVector mask1 = fromArray(DOUBLES, input.wiring().maskOf(1, antenna + WIDTH), antenna);
        DoubleVector top = broadcast(DOUBLES, 1.0);
        DoubleVector bottom = broadcast(DOUBLES, -1.0);
        DoubleVector slope = broadcast(DOUBLES, strip.slope());
        DoubleVector zRe0 = fromArray(DOUBLES, z.part(0), antenna).neg();
        DoubleVector zRe1 = fromArray(DOUBLES, z.part(1), antenna).neg();
        DoubleVector zIm0 = fromArray(DOUBLES, z.part(2), antenna).neg();
        DoubleVector zIm1 = fromArray(DOUBLES, z.part(3), antenna).neg();
        DoubleVector xRe0 = broadcast(DOUBLES, 0.0);
        DoubleVector xRe1 = xRe0;
        DoubleVector xIm0 = xRe0;
        DoubleVector xIm1 = xRe0;
        for (int at = 0; ; at += LAYER) {
            DoubleVector uRe0 = xIm0.fma(gIm00.neg(), xRe0.fma(gRe00, zRe0));
            DoubleVector uIm0 = xIm0.fma(gRe00, xRe0.fma(gIm00, zIm0));
            DoubleVector uRe1 = xIm0.fma(gIm01.neg(), xRe0.fma(gRe01, zRe1));
            DoubleVector uIm1 = xIm0.fma(gRe01, xRe0.fma(gIm01, zIm1));
            uRe0 = xIm1.fma(gIm10.neg(), xRe1.fma(gRe10, uRe0));
            uIm0 = xIm1.fma(gRe10, xRe1.fma(gIm10, uIm0));
            uRe1 = xIm1.fma(gIm11.neg(), xRe1.fma(gRe11, uRe1));
            uIm1 = xIm1.fma(gRe11, xRe1.fma(gIm11, uIm1));
            xRe0.intoArray(values, at);
            xRe1.intoArray(values, at + WIDTH);
            xIm0.intoArray(values, at + 2 * WIDTH);
            xIm1.intoArray(values, at + 3 * WIDTH);
            uRe0.intoArray(values, at + 4 * WIDTH);
            uRe1.intoArray(values, at + 5 * WIDTH);
            uIm0.intoArray(values, at + 6 * WIDTH);
            uIm1.intoArray(values, at + 7 * WIDTH);
            if (at == weights.length) {
                break;
            }
            xRe0 = slope.mul(fromArray(DOUBLES, weights, at)
                    .mul(xRe0)
                    .add(fromArray(DOUBLES, weights, at + 4 * WIDTH).mul(uRe0)));
            xRe1 = slope.mul(fromArray(DOUBLES, weights, at + WIDTH)
                    .mul(xRe1)
                    .add(fromArray(DOUBLES, weights, at + 5 * WIDTH).mul(uRe1)));
            xIm0 = slope.mul(fromArray(DOUBLES, weights, at + 2 * WIDTH)
                    .mul(xIm0)
                    .add(fromArray(DOUBLES, weights, at + 6 * WIDTH).mul(uIm0)));
            xIm1 = slope.mul(fromArray(DOUBLES, weights, at + 3 * WIDTH)
                    .mul(xIm1)
                    .add(fromArray(DOUBLES, weights, at + 7 * WIDTH).mul(uIm1)));
            xRe0 = xRe0.blend(top, top.lt(xRe0)).blend(bottom, xRe0.lt(bottom)).mul(mask0);
            xRe1 = xRe1.blend(top, top.lt(xRe1)).blend(bottom, xRe1.lt(bottom)).mul(mask1);
            xIm0 = xIm0.blend(top, top.lt(xIm0)).blend(bottom, xIm0.lt(bottom)).mul(mask0);
            xIm1 = xIm1.blend(top, top.lt(xIm1)).blend(bottom, xIm1.lt(bottom)).mul(mask1);
        }
        xRe0.intoArray(result.part(0), antenna);
        xRe1.intoArray(result.part(1), antenna);
        xIm0.intoArray(result.part(2), antenna);
        xIm1.intoArray(result.part(3), antenna);
    }

    @Override
    public void addLoss(Strip strip, ComplexMatrix correlation, int antenna, double[] losses) {
        double[] values = strip.values();
        DoubleVector loss = fromArray(DOUBLES, losses, antenna);
        for (int layer = 1; layer < strip.lossWeights().length; layer++) {
            DoubleVector weight = broadcast(DOUBLES, strip.lossWeights()[layer]);
            for (int p = 0, at = layer * LAYER; p < PARTS; p++, at += WIDTH) {
                DoubleVector u = fromArray(DOUBLES, values, at + PARTS * WIDTH);
                DoubleVector z = fromArray(DOUBLES, correlation.part(p), antenna);
                loss = loss.add(weight.mul(fromArray(DOUBLES, values, at).mul(u.sub(z))));
            }
        }
        loss.intoArray(losses, antenna);
    }

    @Override
    public void backward(Strip strip, Backpropagation.Input input, int antenna) {
        double[] weights = strip.weights();
        double[] values = strip.values();
        ComplexMatrix gram = input.objective().gram();
        DoubleVector gRe00 = broadcast(DOUBLES, gram.re(0, 0));
        DoubleVector gIm00 = broadcast(DOUBLES, gram.im(0, 0));
        DoubleVector gRe01 = broadcast(DOUBLES, gram.re(0, 1));
        DoubleVector gIm01 = broadcast(DOUBLES, gram.im(0, 1));
        DoubleVector gRe10 = broadcast(DOUBLES, gram.re(1, 0));
        DoubleVector gIm10 = broadcast(DOUBLES, gram.im(1, 0));
        DoubleVector gRe11 = broadcast(DOUBLES, gram.re(1, 1));
        DoubleVector gIm11 = broadcast(DOUBLES, gram.im(1, 1));
        DoubleVector mask0 = fromArray(DOUBLES, input.wiring().maskOf(0, antenna + WIDTH), antenna);
        DoubleVector mask1 = fromArray(DOUBLES, input.wiring().maskOf(1, antenna + WIDTH), antenna);
        DoubleVector zero = broadcast(DOUBLES, 0.0);
        DoubleVector slope = broadcast(DOUBLES, strip.slope());
        DoubleVector dRe0 = zero;
        DoubleVector dRe1 = zero;
        DoubleVector dIm0 = zero;
        DoubleVector dIm1 = zero;
        for (int out = weights.length, at = out - LAYER; at >= 0; out = at, at -= LAYER) {
            DoubleVector factor = broadcast(DOUBLES, 2 * strip.lossWeights()[out / LAYER]);
            dRe0 = dRe0.add(factor.mul(fromArray(DOUBLES, values, out + 4 * WIDTH)))
                    .mul(mask0);
            dRe1 = dRe1.add(factor.mul(fromArray(DOUBLES, values, out + 5 * WIDTH)))
                    .mul(mask1);
            dIm0 = dIm0.add(factor.mul(fromArray(DOUBLES, values, out + 6 * WIDTH)))
                    .mul(mask0);
            dIm1 = dIm1.add(factor.mul(fromArray(DOUBLES, values, out + 7 * WIDTH)))
                    .mul(mask1);
            dRe0 = dRe0.mul(
                    zero.blend(slope, fromArray(DOUBLES, values, out).abs().lt(1.0)));
            dRe1 = dRe1.mul(zero.blend(
                    slope, fromArray(DOUBLES, values, out + WIDTH).abs().lt(1.0)));
            dIm0 = dIm0.mul(zero.blend(
                    slope, fromArray(DOUBLES, values, out + 2 * WIDTH).abs().lt(1.0)));
            dIm1 = dIm1.mul(zero.blend(
                    slope, fromArray(DOUBLES, values, out + 3 * WIDTH).abs().lt(1.0)));
            for (int i = at; i < out; i += PARTS * WIDTH) {
                dRe0.mul(fromArray(DOUBLES, values, i))
                        .add(fromArray(DOUBLES, strip.gradient(), i))
                        .intoArray(strip.gradient(), i);
                dRe1.mul(fromArray(DOUBLES, values, i + WIDTH))
                        .add(fromArray(DOUBLES, strip.gradient(), i + WIDTH))
                        .intoArray(strip.gradient(), i + WIDTH);
                dIm0.mul(fromArray(DOUBLES, values, i + 2 * WIDTH))
                        .add(fromArray(DOUBLES, strip.gradient(), i + 2 * WIDTH))
                        .intoArray(strip.gradient(), i + 2 * WIDTH);
                dIm1.mul(fromArray(DOUBLES, values, i + 3 * WIDTH))
                        .add(fromArray(DOUBLES, strip.gradient(), i + 3 * WIDTH))
                        .intoArray(strip.gradient(), i + 3 * WIDTH);
            }
            DoubleVector sRe0 = dRe0.mul(fromArray(DOUBLES, weights, at + 4 * WIDTH));
            DoubleVector sRe1 = dRe1.mul(fromArray(DOUBLES, weights, at + 5 * WIDTH));
            DoubleVector sIm0 = dIm0.mul(fromArray(DOUBLES, weights, at + 6 * WIDTH));
            DoubleVector sIm1 = dIm1.mul(fromArray(DOUBLES, weights, at + 7 * WIDTH));
            dRe0 = dRe0.mul(fromArray(DOUBLES, weights, at));
            dRe1 = dRe1.mul(fromArray(DOUBLES, weights, at + WIDTH));
            dIm0 = dIm0.mul(fromArray(DOUBLES, weights, at + 2 * WIDTH));
            dIm1 = dIm1.mul(fromArray(DOUBLES, weights, at + 3 * WIDTH));
            dRe0 = sIm0.fma(gIm00.neg(), sRe0.fma(gRe00, dRe0));
            dIm0 = sIm0.fma(gRe00, sRe0.fma(gIm00, dIm0));
            dRe1 = sIm0.fma(gIm01.neg(), sRe0.fma(gRe01, dRe1));
            dIm1 = sIm0.fma(gRe01, sRe0.fma(gIm01, dIm1));
            dRe0 = sIm1.fma(gIm10.neg(), sRe1.fma(gRe10, dRe0));
            dIm0 = sIm1.fma(gRe10, sRe1.fma(gIm10, dIm0));
            dRe1 = sIm1.fma(gIm11.neg(), sRe1.fma(gRe11, dRe1));
            dIm1 = sIm1.fma(gRe11, sRe1.fma(gIm11, dIm1));
        }
    }
}
