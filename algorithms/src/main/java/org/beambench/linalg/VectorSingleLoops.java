package org.beambench.linalg;

import static org.beambench.simd.Vectors.load;
import static org.beambench.simd.Vectors.spread;

import jdk.incubator.vector.FloatVector;
import org.beambench.simd.Vectors;

/** The twin on the Vector API. It is written out for the same reason as {@link VectorLoops}. */
final class VectorSingleLoops extends SingleLoops {
    private static final int WIDTH = Vectors.FLOATS.length();

    @Override
    void addTimes(SingleMatrix left, int from, int to, SingleMatrix right, int column, SingleMatrix sum) {
        int height = left.height;
        float[] matrix = left.values;
        float[] weights = right.values;
        float[] product = sum.values;
        int w = right.start(column);
        int step = right.height;
        for (int row = 0; row < height; row += 2 * WIDTH) {
            int out = sum.start(column) + row;
            FloatVector yRe0 = load(product, out);
            FloatVector yRe1 = load(product, out + WIDTH);
            FloatVector yIm0 = load(product, out + height);
            FloatVector yIm1 = load(product, out + height + WIDTH);
            FloatVector zRe0 = load(product, out + 2 * height);
            FloatVector zRe1 = load(product, out + 2 * height + WIDTH);
            FloatVector zIm0 = load(product, out + 3 * height);
            FloatVector zIm1 = load(product, out + 3 * height + WIDTH);
            int at = 2 * height * from + row;
            for (int term = w + from; term < w + to; term++, at += 2 * height) {
                FloatVector re0 = load(matrix, at);
                FloatVector re1 = load(matrix, at + WIDTH);
                FloatVector im0 = load(matrix, at + height);
                FloatVector im1 = load(matrix, at + height + WIDTH);
                FloatVector real = spread(weights[term]);
                FloatVector imaginary = spread(weights[term + step]);
                FloatVector negated = imaginary.neg();
                yRe0 = im0.fma(negated, re0.fma(real, yRe0));
                yIm0 = im0.fma(real, re0.fma(imaginary, yIm0));
                yRe1 = im1.fma(negated, re1.fma(real, yRe1));
                yIm1 = im1.fma(real, re1.fma(imaginary, yIm1));
                real = spread(weights[term + 2 * step]);
                imaginary = spread(weights[term + 3 * step]);
                negated = imaginary.neg();
                zRe0 = im0.fma(negated, re0.fma(real, zRe0));
                zIm0 = im0.fma(real, re0.fma(imaginary, zIm0));
                zRe1 = im1.fma(negated, re1.fma(real, zRe1));
                zIm1 = im1.fma(real, re1.fma(imaginary, zIm1));
            }
            yRe0.intoArray(product, out);
            yRe1.intoArray(product, out + WIDTH);
            yIm0.intoArray(product, out + height);
            yIm1.intoArray(product, out + height + WIDTH);
            zRe0.intoArray(product, out + 2 * height);
            zRe1.intoArray(product, out + 2 * height + WIDTH);
            zIm0.intoArray(product, out + 3 * height);
            zIm1.intoArray(product, out + 3 * height + WIDTH);
        }
    }

    @Override
    void dots(SingleMatrix left, int term, SingleMatrix right, int column, float[] lanes, int first) {
        int height = left.height;
        float[] matrix = left.values;
        float[] pair = right.values;
        int at = left.start(term);
        int y = right.start(column);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            FloatVector pyRe = FloatVector.zero(Vectors.FLOATS);
            FloatVector pyIm = pyRe;
            FloatVector pzRe = pyRe;
            FloatVector pzIm = pyRe;
            FloatVector qyRe = pyRe;
            FloatVector qyIm = pyRe;
            FloatVector qzRe = pyRe;
            FloatVector qzIm = pyRe;
            for (int i = lane; i < height; i += LANES) {
                FloatVector yRe = load(pair, y + i);
                FloatVector yIm = load(pair, y + height + i);
                FloatVector zRe = load(pair, y + 2 * height + i);
                FloatVector zIm = load(pair, y + 3 * height + i);
                FloatVector re = load(matrix, at + i);
                FloatVector im = load(matrix, at + height + i);
                FloatVector negated = im.neg();
                pyRe = im.fma(yIm, re.fma(yRe, pyRe));
                pyIm = negated.fma(yRe, re.fma(yIm, pyIm));
                pzRe = im.fma(zIm, re.fma(zRe, pzRe));
                pzIm = negated.fma(zRe, re.fma(zIm, pzIm));
                re = load(matrix, at + 2 * height + i);
                im = load(matrix, at + 3 * height + i);
                negated = im.neg();
                qyRe = im.fma(yIm, re.fma(yRe, qyRe));
                qyIm = negated.fma(yRe, re.fma(yIm, qyIm));
                qzRe = im.fma(zIm, re.fma(zRe, qzRe));
                qzIm = negated.fma(zRe, re.fma(zIm, qzIm));
            }
            int out = first + lane;
            pyRe.intoArray(lanes, out);
            pyIm.intoArray(lanes, out + LANES);
            pzRe.intoArray(lanes, out + 2 * LANES);
            pzIm.intoArray(lanes, out + 3 * LANES);
            qyRe.intoArray(lanes, out + 4 * LANES);
            qyIm.intoArray(lanes, out + 5 * LANES);
            qzRe.intoArray(lanes, out + 6 * LANES);
            qzIm.intoArray(lanes, out + 7 * LANES);
        }
    }

    @Override
    void normalise(float[] values, int length, int stride, float wanted, float[] norms) {
        for (int k = 0; k < stride; k += WIDTH) {
            FloatVector sum = FloatVector.zero(Vectors.FLOATS);
            for (int at = k; at < length; at += stride) {
                FloatVector value = load(values, at);
                sum = value.fma(value, sum);
            }
            sum.intoArray(norms, k);
            FloatVector factor = spread(wanted).div(sum.add(spread(TINY))).sqrt();
            for (int at = k; at < length; at += stride) {
                load(values, at).mul(factor).intoArray(values, at);
            }
        }
    }
}
