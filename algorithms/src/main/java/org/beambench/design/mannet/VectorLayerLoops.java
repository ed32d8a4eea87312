package org.beambench.design.mannet;

import static org.beambench.simd.Vectors.load;
import static org.beambench.simd.Vectors.spread;

import jdk.incubator.vector.DoubleVector;
import org.beambench.simd.Vectors;

/** The twin on the Vector API. */
final class VectorLayerLoops extends LayerLoops {
    private static final int WIDTH = Vectors.DOUBLES.length();

    @Override
    void tanh(double[] values, int from) {
        DoubleVector two = spread(2.0);
        int i = from;
        for (; i + WIDTH <= values.length; i += WIDTH) {
            DoubleVector y = load(values, i)
                    .min(spread(SATURATED))
                    .max(spread(-SATURATED))
                    .mul(spread(2.0 / (1 << DOUBLINGS)));
            DoubleVector m = spread(0.0);
            for (double term : SERIES) {
                m = m.fma(y, spread(term));
            }
            m = m.mul(y);
            for (int step = 0; step < DOUBLINGS; step++) {
                m = m.mul(m.add(two));
            }
            m.div(m.add(two)).intoArray(values, i);
        }
        super.tanh(values, i);
    }

    @Override
    void forward(
            double[] w1, double[] x, double[] w2, double[] u, double slope, double[] mask, double[] out, int from) {
        DoubleVector slopes = spread(slope);
        DoubleVector top = spread(1.0);
        DoubleVector bottom = spread(-1.0);
        int i = from;
        for (; i + WIDTH <= out.length; i += WIDTH) {
            DoubleVector sum =
                    slopes.mul(load(w1, i).mul(load(x, i)).add(load(w2, i).mul(load(u, i))));
            sum.blend(top, top.lt(sum))
                    .blend(bottom, sum.lt(bottom))
                    .mul(load(mask, i))
                    .intoArray(out, i);
        }
        super.forward(w1, x, w2, u, slope, mask, out, i);
    }

    @Override
    void backward(double[] delta, double factor, double[] u, double slope, double[] mask, double[] out, int from) {
        DoubleVector factors = spread(factor);
        DoubleVector slopes = spread(slope);
        DoubleVector zero = spread(0.0);
        DoubleVector one = spread(1.0);
        int i = from;
        for (; i + WIDTH <= out.length; i += WIDTH) {
            DoubleVector derivative = zero.blend(slopes, load(out, i).abs().lt(one));
            load(delta, i)
                    .add(factors.mul(load(u, i)))
                    .mul(load(mask, i))
                    .mul(derivative)
                    .intoArray(delta, i);
        }
        super.backward(delta, factor, u, slope, mask, out, i);
    }

    @Override
    void throughProduct(
            double[] delta, double[] weights, double[] input, double[] byWeight, double[] byInput, int from) {
        int i = from;
        for (; i + WIDTH <= delta.length; i += WIDTH) {
            DoubleVector gradient = load(delta, i);
            load(byWeight, i).add(gradient.mul(load(input, i))).intoArray(byWeight, i);
            gradient.mul(load(weights, i)).intoArray(byInput, i);
        }
        super.throughProduct(delta, weights, input, byWeight, byInput, i);
    }
}
