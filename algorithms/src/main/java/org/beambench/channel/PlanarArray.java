package org.beambench.channel;

import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;

/**
 * A uniform planar array, spaced by half the carrier's wavelength. Antenna (i_h, i_v) has the index i_h vertical + i_v.
 *
 * @param horizontal the number of columns
 * @param vertical the number of rows
 */
public record PlanarArray(int horizontal, int vertical) {
    /** Refuses an empty array. */
    public PlanarArray {
        if (horizontal < 1 || vertical < 1) {
            throw new IllegalArgumentException("an array cannot be " + horizontal + " x " + vertical);
        }
    }

    public int size() {
        return horizontal * vertical;
    }

    /**
     * Writes exp(j (i_h horizontalStep + i_v verticalStep)) into one column. The response separates by axis, so it
     * takes two sines and cosines and then only products.
     */
    public void phaseRamp(double horizontalStep, double verticalStep, ComplexMatrix out, int column) {
        double acrossRe = StrictMath.cos(horizontalStep);
        double acrossIm = StrictMath.sin(horizontalStep);
        double upRe = StrictMath.cos(verticalStep);
        double upIm = StrictMath.sin(verticalStep);
        double[] re = out.part(column);
        double[] im = out.part(out.columns() + column);
        re[0] = 1;
        im[0] = 0;
        for (int i = 1; i < vertical; i++) {
            re[i] = re[i - 1] * upRe - im[i - 1] * upIm;
            im[i] = re[i - 1] * upIm + im[i - 1] * upRe;
        }
        for (int i = vertical; i < size(); i++) {
            re[i] = re[i - vertical] * acrossRe - im[i - vertical] * acrossIm;
            im[i] = re[i - vertical] * acrossIm + im[i - vertical] * acrossRe;
        }
        Flops.add(6L * size());
    }

    @Override
    public String toString() {
        return horizontal + "x" + vertical;
    }
}
