package org.beambench.linalg;

import static org.beambench.simd.Vectors.load;
import static org.beambench.simd.Vectors.spread;

import jdk.incubator.vector.FloatVector;
import org.beambench.simd.Vectors;

/** The twin on the Vector API. It is written out for the same reason as {@link VectorLoops}. */
final class VectorSingleLoops extends SingleLoops {
    private static final int WIDTH = Vectors.FLOATS.length();

    @Override
    void addTimes(float[] matrix, int group, int blocks, float[] weights, float[] product) {
        for (int row = 0; row < blocks * BLOCK; row += 2 * WIDTH) {
            int out = 4 * BLOCK * (row / BLOCK) + row % BLOCK;
            FloatVector yRe0 = load(product, out);
            FloatVector yRe1 = load(product, out + WIDTH);
            FloatVector yIm0 = load(product, out + BLOCK);
            FloatVector yIm1 = load(product, out + BLOCK + WIDTH);
            FloatVector zRe0 = load(product, out + 2 * BLOCK);
            FloatVector zRe1 = load(product, out + 2 * BLOCK + WIDTH);
            FloatVector zIm0 = load(product, out + 3 * BLOCK);
            FloatVector zIm1 = load(product, out + 3 * BLOCK + WIDTH);
            int at = 2 * BLOCK * GROUP * (group * blocks + row / BLOCK) + row % BLOCK;
            for (int antenna = GROUP * group; antenna < GROUP * (group + 1); antenna++, at += 2 * BLOCK) {
                FloatVector re0 = load(matrix, at);
                FloatVector re1 = load(matrix, at + WIDTH);
                FloatVector im0 = load(matrix, at + BLOCK);
                FloatVector im1 = load(matrix, at + BLOCK + WIDTH);
                FloatVector real = spread(weights[4 * antenna]);
                FloatVector imaginary = spread(weights[4 * antenna + 1]);
                FloatVector negated = imaginary.neg();
                yRe0 = im0.fma(negated, re0.fma(real, yRe0));
                yIm0 = im0.fma(real, re0.fma(imaginary, yIm0));
                yRe1 = im1.fma(negated, re1.fma(real, yRe1));
                yIm1 = im1.fma(real, re1.fma(imaginary, yIm1));
                real = spread(weights[4 * antenna + 2]);
                imaginary = spread(weights[4 * antenna + 3]);
                negated = imaginary.neg();
                zRe0 = im0.fma(negated, re0.fma(real, zRe0));
                zIm0 = im0.fma(real, re0.fma(imaginary, zIm0));
                zRe1 = im1.fma(negated, re1.fma(real, zRe1));
                zIm1 = im1.fma(real, re1.fma(imaginary, zIm1));
            }
            yRe0.intoArray(product, out);
            yRe1.intoArray(product, out + WIDTH);
            yIm0.intoArray(product, out + BLOCK);
            yIm1.intoArray(product, out + BLOCK + WIDTH);
            zRe0.intoArray(product, out + 2 * BLOCK);
            zRe1.intoArray(product, out + 2 * BLOCK + WIDTH);
            zIm0.intoArray(product, out + 3 * BLOCK);
            zIm1.intoArray(product, out + 3 * BLOCK + WIDTH);
        }
    }

    @Override
    void adjointTimes(float[] matrix, int start, int blocks, float[] right, float[] lanes, int first) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            int out = first + lane;
            FloatVector pyRe = FloatVector.zero(Vectors.FLOATS);
            FloatVector pyIm = pyRe;
            FloatVector pzRe = pyRe;
            FloatVector pzIm = pyRe;
            FloatVector qyRe = pyRe;
            FloatVector qyIm = pyRe;
            FloatVector qzRe = pyRe;
            FloatVector qzIm = pyRe;
            for (int half = 0; half < 2 * blocks; half++) {
                int row = (half & 1) * LANES + lane;
                int at = start + 2 * BLOCK * GROUP * (half >> 1) + row;
                int s = 4 * BLOCK * (half >> 1) + row;
                FloatVector yRe = load(right, s);
                FloatVector yIm = load(right, s + BLOCK);
                FloatVector zRe = load(right, s + 2 * BLOCK);
                FloatVector zIm = load(right, s + 3 * BLOCK);
                FloatVector re = load(matrix, at);
                FloatVector im = load(matrix, at + BLOCK);
                FloatVector negated = im.neg();
                pyRe = im.fma(yIm, re.fma(yRe, pyRe));
                pyIm = negated.fma(yRe, re.fma(yIm, pyIm));
                pzRe = im.fma(zIm, re.fma(zRe, pzRe));
                pzIm = negated.fma(zRe, re.fma(zIm, pzIm));
                re = load(matrix, at + 2 * BLOCK);
                im = load(matrix, at + 3 * BLOCK);
                negated = im.neg();
                qyRe = im.fma(yIm, re.fma(yRe, qyRe));
                qyIm = negated.fma(yRe, re.fma(yIm, qyIm));
                qzRe = im.fma(zIm, re.fma(zRe, qzRe));
                qzIm = negated.fma(zRe, re.fma(zIm, qzIm));
            }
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
}
