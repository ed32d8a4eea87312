package org.beambench.report;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.beambench.draw.Look;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Style;

/** Gives each series one look throughout a report. */
final class Palette {
    /**
     * Okabe and Ito's colours that show on white, then Paul Tol's muted ones. Both sets are safe for colour blindness.
     */
    private static final List<String> COLORS = List.of(
            "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#332288", "#882255", "#999933",
            "#44AA99");

    private record Mark(String color, Style.Marker marker) {}

    /** For a baseline from an earlier run. */
    private static final Mark IN_NO_FIGURE = new Mark("#777777", Style.Marker.CIRCLE);

    private final Map<String, Mark> chosen = new HashMap<>();

    /** A series with no colour or marker of its own gets those that its neighbours in any figure use least. */
    Palette(List<Experiment> experiments) {
        List<Experiment.Series> all = experiments.stream()
                .flatMap(experiment -> experiment.series().stream())
                .toList();
        for (Experiment.Series series : all) {
            String color = series.style().color();
            Style.Marker marker = series.style().marker();
            if (color != null && marker != null) {
                chosen.putIfAbsent(series.written(), new Mark(color, marker));
            }
        }
        for (Experiment.Series series : all) {
            List<Mark> taken = experiments.stream()
                    .filter(experiment -> experiment.series().stream()
                            .anyMatch(other -> other.written().equals(series.written())))
                    .flatMap(experiment -> experiment.series().stream())
                    .flatMap(other -> Stream.ofNullable(chosen.get(other.written())))
                    .toList();
            chosen.putIfAbsent(
                    series.written(),
                    new Mark(
                            leastUsed(COLORS, taken.stream().map(Mark::color).toList()),
                            leastUsed(
                                    List.copyOf(EnumSet.complementOf(EnumSet.of(Style.Marker.NONE))),
                                    taken.stream().map(Mark::marker).toList())));
        }
    }

    private static <T> T leastUsed(List<T> choices, List<T> used) {
        return choices.stream()
                .min(Comparator.comparingInt(choice -> Collections.frequency(used, choice)))
                .orElseThrow();
    }

    /** The look of one of several curves that all belong to one series. */
    static Look numbered(int number, String label) {
        return new Look(
                label, COLORS.get(number % COLORS.size()), Style.Marker.CIRCLE, number / COLORS.size() % 2 == 1);
    }

    Look of(Experiment.Series series) {
        Mark mark = chosen.getOrDefault(series.written(), IN_NO_FIGURE);
        Style style = series.style();
        return new Look(
                style.label(),
                Objects.requireNonNullElse(style.color(), mark.color),
                Objects.requireNonNullElse(style.marker(), mark.marker),
                style.dashed());
    }
}
