package org.beambench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.beambench.Quantity;
import org.beambench.channel.Band;
import org.beambench.draw.Axis;
import org.beambench.draw.HeatMap;
import org.beambench.draw.Numbers;
import org.beambench.measure.BeamPattern;
import org.beambench.measure.Quantities;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Run;
import org.beambench.support.text.Csv;
import org.beambench.support.text.Json;

/** A map of beam gain over angle and frequency for each series. */
final class BeamPanels {
    /** One run's pattern, with a row of gains for each frequency. */
    private record Pattern(
            LoggedExperiment.Point point, double[] anglesDeg, double[] frequenciesGhz, double[][] gains) {}

    private BeamPanels() {}

    private static List<Pattern> patterns(LoggedExperiment logged) {
        List<Pattern> patterns = new ArrayList<>();
        for (LoggedExperiment.Point point : logged.points()) {
            if (point.run().finished() && point.run().kind() == Run.Kind.BEAMS) {
                List<Metric> metrics = logged.logged().store().metrics(point.run());
                double[] angles = curve(metrics, Quantities.BEAM_ANGLE);
                double[] gains = curve(metrics, Quantities.BEAM_GAIN);
                Band band = point.run().setup().orElseThrow().scenario().band();
                double[] frequencies = Arrays.stream(BeamPattern.subcarriers(band.subcarriers()))
                        .mapToDouble(k -> band.frequencyHz(k) / 1e9)
                        .toArray();
                patterns.add(new Pattern(
                        point,
                        angles,
                        frequencies,
                        IntStream.range(0, frequencies.length)
                                .mapToObj(row ->
                                        Arrays.copyOfRange(gains, row * angles.length, (row + 1) * angles.length))
                                .toArray(double[][]::new)));
            }
        }
        return patterns;
    }

    private static double[] curve(List<Metric> metrics, Quantity quantity) {
        return metrics.stream()
                .filter(metric -> metric.key().equals(quantity.key()))
                .sorted(Metric.ORDER)
                .mapToDouble(Metric::value)
                .toArray();
    }

    static List<Figure.Panel> of(LoggedExperiment logged) {
        List<Figure.Panel> panels = new ArrayList<>();
        for (Pattern pattern : patterns(logged)) {
            Run run = pattern.point.run();
            Band band = run.setup().orElseThrow().scenario().band();
            double[] angles = pattern.anglesDeg;
            String title =
                    logged.experiment().series(pattern.point.series()).style().label() + ": "
                            + Numbers.fixed(
                                    100
                                            * logged.logged()
                                                    .channels(run)
                                                    .share(Quantities.SE.key())
                                                    .mean(),
                                    0) + "% of the optimum";
            panels.add(new Figure.Panel(
                    logged.experiment().id() + (panels.isEmpty() ? "" : ".panel" + (panels.size() + 1)),
                    new HeatMap(
                            title,
                            run.id(),
                            Axis.between(Quantities.BEAM_ANGLE.label(), angles[0], angles[angles.length - 1]),
                            Axis.between(
                                    "Subcarrier's frequency (GHz)",
                                    (band.carrierHz() - band.bandwidthHz() / 2) / 1e9,
                                    (band.carrierHz() + band.bandwidthHz() / 2) / 1e9),
                            pattern.gains,
                            "Power sent that way, as a share of the array's full gain",
                            "the receiver")));
        }
        return panels;
    }

    /** The gains as CSV, by path, if there are any. */
    static Map<String, byte[]> data(LoggedExperiment logged) {
        List<Pattern> patterns = patterns(logged);
        Csv csv = new Csv(List.of("series", "frequency_ghz", "angle_deg", "gain", "run_id"));
        for (Pattern pattern : patterns) {
            for (int row = 0; row < pattern.gains.length; row++) {
                for (int column = 0; column < pattern.anglesDeg.length; column++) {
                    csv.row(List.of(
                            pattern.point.series(),
                            Json.number(pattern.frequenciesGhz[row]),
                            Json.number(pattern.anglesDeg[column]),
                            Json.number(pattern.gains[row][column]),
                            pattern.point.run().id()));
                }
            }
        }
        return patterns.isEmpty()
                ? Map.of()
                : Map.of("data/" + logged.experiment().id() + ".beams.csv", csv.bytes());
    }
}
