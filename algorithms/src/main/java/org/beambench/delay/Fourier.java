package org.beambench.delay;

import org.beambench.channel.PlanarArray;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;

/**
 * The fast Fourier transform of one size, a power of two. Its sines are strict, so every machine gets the same bits.
 */
final class Fourier {
    private final int size;
    private final ComplexMatrix twiddles;

    Fourier(int size) {
        this.size = size;
        this.twiddles = new ComplexMatrix(size, 1);
        new PlanarArray(size, 1).phaseRamp(-2 * Math.PI / size, 0, twiddles, 0);
    }

    int size() {
        return size;
    }

    /** Replaces x[i] by the sum over n of x[n] exp(-j 2 pi i n / size). */
    void transform(double[] re, double[] im) {
        int bits = Integer.numberOfTrailingZeros(size);
        for (int i = 1; i < size; i++) {
            int mirrored = Integer.reverse(i) >>> (Integer.SIZE - bits);
            if (i < mirrored) {
                swap(re, i, mirrored);
                swap(im, i, mirrored);
            }
        }
        for (int half = 1; half < size; half *= 2) {
            for (int offset = 0; offset < half; offset++) {
                double cosine = twiddles.re(offset * size / (2 * half), 0);
                double sine = twiddles.im(offset * size / (2 * half), 0);
                for (int a = offset; a < size; a += 2 * half) {
                    double turnedRe = re[a + half] * cosine - im[a + half] * sine;
                    double turnedIm = re[a + half] * sine + im[a + half] * cosine;
                    re[a + half] = re[a] - turnedRe;
                    im[a + half] = im[a] - turnedIm;
                    re[a] += turnedRe;
                    im[a] += turnedIm;
                }
            }
        }
        Flops.add(5L * size * bits);
    }

    private static void swap(double[] values, int a, int b) {
        double kept = values[a];
        values[a] = values[b];
        values[b] = kept;
    }
}
