package org.beambench.report;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beambench.draw.Drawing;
import org.beambench.draw.Renditions;
import org.beambench.draw.Table;
import org.beambench.record.experiment.Criterion;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Spec;
import org.beambench.record.logged.LoggedExperiment;
import org.jspecify.annotations.Nullable;

/**
 * One experiment, ready for the page.
 *
 * @param logged the experiment and its runs
 * @param panels its drawings
 * @param numbers its values as tables
 * @param candidates those of its tuned series
 * @param settings the settings that all its points share, in a sentence
 * @param remarks what is missing from it or odd about it
 * @param history its other test seeds and dropped series, if it has had any
 * @param data its CSV files, by path within the report
 */
public record Figure(
        LoggedExperiment logged,
        List<Panel> panels,
        List<Table> numbers,
        List<Table> candidates,
        String settings,
        List<String> remarks,
        Optional<String> history,
        SortedMap<String, byte[]> data) {
    /**
     * One drawing.
     *
     * @param name its files' name, without folder and extension
     * @param drawing its content
     */
    public record Panel(String name, Drawing drawing) {
        /** What a chart's name gains in an experiment's later panels, given how many come before it. */
        static String suffix(long before) {
            return before == 0 ? "" : ".panel" + (before + 1);
        }

        /** Its files: the SVG, the LaTeX, and those that {@link PrintedFigures} adds. */
        public List<String> paths() {
            return Stream.concat(
                            Stream.of("svg", "tex"),
                            Renditions.FORMATS.stream().filter(format -> Renditions.available()))
                    .map(format -> "figures/" + name + "." + format)
                    .toList();
        }

        Map<String, byte[]> files() {
            return Map.of(
                    paths().get(0),
                    drawing.svg(false).getBytes(StandardCharsets.UTF_8),
                    paths().get(1),
                    drawing.latex().getBytes(StandardCharsets.UTF_8));
        }
    }

    public String id() {
        return logged.experiment().id();
    }

    public Experiment.Heading heading() {
        return logged.experiment().heading();
    }

    /** What runs it again. */
    public Optional<String> command() {
        return Commands.running(logged);
    }

    /** The sources of its series' scripts. */
    public List<Source> sources() {
        return Source.of(logged);
    }

    /** The paths of its data and its spec. */
    public List<String> paths() {
        List<String> paths = new ArrayList<>(data.keySet());
        paths.add("specs/" + id() + ".yaml");
        return paths;
    }

    /** Every file that it adds to the report, by path. */
    public SortedMap<String, byte[]> files() {
        SortedMap<String, byte[]> files = new TreeMap<>(data);
        panels.forEach(panel -> files.putAll(panel.files()));
        files.put("specs/" + id() + ".yaml", logged.text(Spec.RESOLVED_FILE).getBytes(StandardCharsets.UTF_8));
        return files;
    }

    /**
     * The chart that says most at a glance: what ranks its series, with the share standing for the score, or else its
     * first.
     *
     * @param panel the one that is wanted, where the experiment has panels; null for the first
     */
    Optional<Panel> headline(Experiment.@Nullable Panel panel) {
        long before = logged.experiment().series().stream()
                .flatMap(series -> Stream.ofNullable(series.panel()))
                .map(Experiment.Panel::value)
                .distinct()
                .takeWhile(value -> panel != null && value != panel.value())
                .count();
        Criterion criterion = logged.experiment().criterion();
        String suffix = (criterion.score() ? Display.SHARE : new Display(criterion.quantity())).suffix();
        return Stream.concat(panels.stream().filter(one -> one.name.equals(id() + suffix)), panels.stream())
                .findFirst()
                .map(first -> panels.stream()
                        .filter(one -> one.name.equals(first.name + Panel.suffix(before)))
                        .findFirst()
                        .orElse(first));
    }
}
