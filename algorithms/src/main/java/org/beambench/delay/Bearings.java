package org.beambench.delay;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.channel.PlanarArray;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;

/**
 * Finds the directions of a channel's paths from H alone. A path's peak in the array's spectrum moves with the
 * frequency, so the spectra of a few subcarriers are each stretched to the carrier and then added.
 */
public final class Bearings {
    private static final int SUBCARRIERS = 8;

    private Bearings() {}

    /** The highest peaks, the highest first. Each receive antenna has an equal say, however weak it is. */
    public static List<Bearing> strongest(Channel channel, Geometry geometry, int count) {
        PlanarArray array = geometry.tx();
        int width = bins(array.horizontal());
        int height = bins(array.vertical());
        // Both ends of each axis are kept: they are one beam at the carrier, but squint opposite ways.
        double[][] power = new double[width == 1 ? 1 : width + 1][height == 1 ? 1 : height + 1];
        int samples = Math.min(SUBCARRIERS, channel.subcarriers());
        Fourier across = new Fourier(width);
        Fourier up = new Fourier(height);
        for (int sample = 0; sample < samples; sample++) {
            int k = (2 * sample + 1) * channel.subcarriers() / (2 * samples);
            double[][] spectrum = spectrum(channel.matrices().adjointOf(k), array, across, up);
            double ratio = geometry.band().frequencyHz(k) / geometry.band().carrierHz();
            for (int h = 0; h < power.length; h++) {
                double place = (h - width / 2) * ratio;
                int below = (int) Math.floor(place);
                for (int v = 0; v < power[h].length; v++) {
                    double[] row = spectrum[Math.floorMod((int) Math.rint((v - height / 2) * ratio), height)];
                    power[h][v] += (below + 1 - place) * row[Math.floorMod(below, width)]
                            + (place - below) * row[Math.floorMod(below + 1, width)];
                }
            }
            Flops.add(4L * power.length * power[0].length);
        }
        return IntStream.range(0, power.length * power[0].length)
                .filter(at -> peak(power, at / power[0].length, at % power[0].length))
                .boxed()
                .sorted(Comparator.comparingDouble(at -> -power[at / power[0].length][at % power[0].length]))
                .limit(count)
                .map(at -> refined(power, at / power[0].length, at % power[0].length))
                .toList();
    }

    /** A power of two that oversamples at least twice. */
    private static int bins(int antennas) {
        return antennas == 1 ? 1 : 4 * Integer.highestOneBit(antennas - 1);
    }

    /** The power in each beam, by its vertical and then its horizontal bin. */
    private static double[][] spectrum(ComplexMatrix adjoint, PlanarArray array, Fourier across, Fourier up) {
        double[][] power = new double[up.size()][across.size()];
        for (int rx = 0; rx < adjoint.columns(); rx++) {
            double norm = adjoint.selectColumns(rx).squaredNorm();
            double[][] re = new double[up.size()][across.size()];
            double[][] im = new double[up.size()][across.size()];
            for (int h = 0; h < array.horizontal(); h++) {
                double[] columnRe = new double[up.size()];
                double[] columnIm = new double[up.size()];
                System.arraycopy(adjoint.part(rx), h * array.vertical(), columnRe, 0, array.vertical());
                System.arraycopy(
                        adjoint.part(adjoint.columns() + rx), h * array.vertical(), columnIm, 0, array.vertical());
                up.transform(columnRe, columnIm);
                for (int v = 0; v < up.size(); v++) {
                    re[v][h] = columnRe[v];
                    im[v][h] = columnIm[v];
                }
            }
            for (int v = 0; v < up.size() && norm > Double.MIN_NORMAL; v++) {
                across.transform(re[v], im[v]);
                for (int h = 0; h < across.size(); h++) {
                    power[v][h] += (re[v][h] * re[v][h] + im[v][h] * im[v][h]) / norm;
                }
            }
            Flops.add(5L * up.size() * across.size());
        }
        return power;
    }

    private static boolean peak(double[][] power, int h, int v) {
        for (int i = Math.max(0, h - 1); i <= Math.min(power.length - 1, h + 1); i++) {
            for (int j = Math.max(0, v - 1); j <= Math.min(power[i].length - 1, v + 1); j++) {
                if (power[i][j] > power[h][v]) {
                    return false;
                }
            }
        }
        return true;
    }

    private static Bearing refined(double[][] power, int h, int v) {
        return new Bearing(cosine(h, power.length, i -> power[i][v]), cosine(v, power[h].length, j -> power[h][j]));
    }

    /** The top of the parabola through a bin and its neighbours. */
    private static double cosine(int bin, int bins, IntToDoubleFunction power) {
        if (bins == 1) {
            return 0;
        }
        double shift = 0;
        if (bin > 0 && bin < bins - 1) {
            double left = power.applyAsDouble(bin - 1);
            double right = power.applyAsDouble(bin + 1);
            double bend = 2 * power.applyAsDouble(bin) - left - right;
            shift = bend > 0 ? (right - left) / (2 * bend) : 0;
        }
        return 2 * (bin + shift) / (bins - 1) - 1;
    }
}
