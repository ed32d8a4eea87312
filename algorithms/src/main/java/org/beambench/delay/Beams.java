package org.beambench.delay;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.beambench.Design;
import org.beambench.Impairments;
import org.beambench.channel.Geometry;
import org.beambench.channel.PlanarArray;
import org.beambench.hardware.DelayLines;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;

/**
 * Wideband beams, one for each column.
 *
 * @param phases A, with a row for each antenna
 * @param delays t in seconds, with a row for each line
 */
public record Beams(ComplexMatrix phases, double[][] delays) {
    /**
     * Beams whose phases point along the bearings at the carrier, and whose delays cancel each line's mean squint.
     *
     * @param centred whether a beam's delays lie in the middle of the range, where too wide a spread is cut at both
     *     ends. Otherwise the least is zero.
     */
    public static Beams toward(
            List<Bearing> bearings, Geometry geometry, DelayLines.Options hardware, boolean centred) {
        PlanarArray array = geometry.tx();
        ComplexMatrix phases = new ComplexMatrix(array.size(), bearings.size());
        double[][] delays = new double[hardware.delayLines()][bearings.size()];
        for (int beam = 0; beam < bearings.size(); beam++) {
            Bearing bearing = bearings.get(beam);
            array.phaseRamp(Math.PI * bearing.across(), Math.PI * bearing.up(), phases, beam);
            double[] means = new double[delays.length];
            int[] counts = new int[delays.length];
            for (int antenna = 0; antenna < array.size(); antenna++) {
                int column = antenna / array.vertical();
                int line = hardware.lineOf(antenna, array.size());
                means[line] -= (column * bearing.across() + antenna % array.vertical() * bearing.up())
                        / (2 * geometry.band().carrierHz());
                counts[line]++;
            }
            Arrays.setAll(means, line -> means[line] / counts[line]);
            DoubleSummaryStatistics range = Arrays.stream(means).summaryStatistics();
            double shift = centred ? (hardware.maxDelayS() - range.getMin() - range.getMax()) / 2 : -range.getMin();
            for (int line = 0; line < delays.length; line++) {
                delays[line][beam] = Math.max(0, Math.min(hardware.maxDelayS(), means[line] + shift));
            }
        }
        Flops.add(5L * array.size() * bearings.size());
        return new Beams(phases, delays);
    }

    public Beams select(int... columns) {
        return new Beams(
                phases.selectColumns(columns),
                Arrays.stream(delays)
                        .map(row -> Arrays.stream(columns)
                                .mapToDouble(column -> row[column])
                                .toArray())
                        .toArray(double[][]::new));
    }

    /** These beams, with phases and delays rounded to what the hardware can set. */
    public Beams rounded(DelayLines.Options hardware) {
        Integer bits = hardware.phaseBits();
        return new Beams(
                bits == null
                        ? phases
                        : Impairments.quantise(Design.of(phases), bits).analog().orElseThrow(),
                Arrays.stream(delays)
                        .map(row -> Arrays.stream(row).map(hardware::rounded).toArray())
                        .toArray(double[][]::new));
    }

    public Design design() {
        return Design.of(phases).withControl(DelayLines.DELAYS, delays);
    }
}
