package org.beambench.report;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beambench.analysis.compare.Comparison;
import org.beambench.analysis.verdict.History;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.run.Build;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.support.error.BadInputException;

/** The report's files. */
public final class Report {
    public static final String FOLDER = "report";
    public static final String INDEX = "index.html";

    private static final int MAX_COMPARISONS = 20;

    private Report() {}

    /** Where a workspace's page is. */
    public static Path page(Path workspace) {
        return workspace.resolve(FOLDER).resolve(INDEX);
    }

    /**
     * What a workspace's report should be.
     *
     * @param files gives each by its path, pictures drawn anew; none if the store has no experiment
     * @param drawnOtherwise tells the files that may differ in form, since another build wrote them
     */
    public record Expected(Supplier<SortedMap<String, byte[]>> files, Predicate<String> drawnOtherwise) {}

    /** For an audit. A report cannot be from the first releases if this build has logged one of its experiments. */
    public static Expected expected(RunStore store) {
        Path folder = store.workspace().resolve(FOLDER);
        WrittenFiles written;
        try {
            written = new WrittenFiles(folder, hash -> false);
        } catch (IOException e) {
            throw BadInputException.forFile("read", folder, e);
        }
        boolean impossible = written.ofFirstReleases()
                && !Build.current().commit().isEmpty()
                && store.reported().stream()
                        .anyMatch(run -> run.provenance().build().equals(Build.current()));
        LoggedRuns logged = written.ofFirstReleases() && !impossible
                ? new LoggedRuns(store).asFirstReleased()
                : new LoggedRuns(store);
        return new Expected(
                () -> store.reported().isEmpty()
                        ? new TreeMap<>()
                        : PrintedFigures.add(
                                files(
                                        store,
                                        logged.reported(),
                                        true,
                                        store.links().pages()),
                                null),
                path -> !impossible && written.drawnOtherwise(path));
    }

    /** Refuses, before any work, a workspace in which the page would replace a user's file. */
    public static void requirePlace(Path workspace) {
        ReportFolder.requireOurPage(workspace.resolve(FOLDER), hash -> false);
    }

    /** Writes the report into the store's workspace. Returns the user's files that stand in the place of its own. */
    public static List<Path> write(RunStore store) {
        return store.locks()
                .holding(
                        FOLDER,
                        () -> ReportFolder.replace(
                                store.workspace().resolve(FOLDER),
                                files(store),
                                hash -> store.artifacts().blob(hash).isPresent()));
    }

    /** Removes the report's own files, the page first. */
    public static void remove(RunStore store) {
        store.locks()
                .holding(
                        FOLDER,
                        () -> ReportFolder.remove(
                                store.workspace().resolve(FOLDER),
                                hash -> store.artifacts().blob(hash).isPresent()));
    }

    /** Every file's content, by its path within the report. */
    public static SortedMap<String, byte[]> files(RunStore store) {
        return printed(store, files(store, reported(store), true, store.links().pages()));
    }

    /** The same without links to a tracking server, whose address is no business of a bundle's reader. */
    public static SortedMap<String, byte[]> portableFiles(RunStore store) {
        return printed(store, files(store, reported(store), true, Map.of()));
    }

    /** The report of one experiment alone, without the runs' own files: what goes with it to a tracking server. */
    public static SortedMap<String, byte[]> filesOf(RunStore store, Run experiment) {
        return printed(store, textFilesOf(store, experiment));
    }

    /** The same without PDF and PNG. */
    public static SortedMap<String, byte[]> textFilesOf(RunStore store, Run experiment) {
        return files(
                store,
                List.of(new LoggedRuns(store).experiment(experiment)),
                false,
                store.links().pages());
    }

    private static SortedMap<String, byte[]> printed(RunStore store, SortedMap<String, byte[]> files) {
        return PrintedFigures.add(files, store.workspace().resolve(FOLDER));
    }

    private static List<LoggedExperiment> reported(RunStore store) {
        List<LoggedExperiment> experiments = new LoggedRuns(store).reported();
        if (experiments.isEmpty()) {
            throw new BadInputException(
                    "no experiment has finished in " + store.workspace() + "; run \"beambench reproduce\" first");
        }
        return experiments;
    }

    private static SortedMap<String, byte[]> files(
            RunStore store, List<LoggedExperiment> experiments, boolean whole, Map<String, String> pages) {
        Palette palette = new Palette(
                experiments.stream().map(LoggedExperiment::experiment).toList());
        LoggedRuns logged = experiments.get(0).logged();
        History history = new History(logged);
        List<Figure> figures = experiments.stream()
                .map(experiment -> new FigureBuilder(experiment, palette).build(history))
                .toList();
        RivalGroups groups = new RivalGroups(experiments, history, palette);
        Map<RivalGroup, Leaderboard> boards = whole ? Leaderboard.of(experiments, groups) : Map.of();
        List<Leaderboard> leaderboards = List.copyOf(boards.values());
        List<ComparisonView> comparisons = store.comparisons(whole ? MAX_COMPARISONS : 0).stream()
                .map(run -> ComparisonView.of(Comparison.of(run, logged), experiments))
                .sorted(Comparator.comparing(view -> view.outdated().isPresent()))
                .toList();
        Commands commands = new Commands(experiments, history);
        int points = experiments.stream()
                .mapToInt(experiment -> experiment.points().size())
                .sum();
        Map<String, RunCard> cards = new LinkedHashMap<>();
        Deque<Run> open =
                new ArrayDeque<>(experiments.stream().map(LoggedExperiment::run).toList());
        comparisons.forEach(view -> open.add(view.comparison().run()));
        boards.keySet().forEach(group -> group.contenders().forEach(entry -> open.add(entry.run())));
        for (Run run = open.poll(); run != null; run = open.poll()) {
            if (!cards.containsKey(run.id())) {
                cards.put(run.id(), RunCard.of(run, logged, commands, whole, pages.get(run.attempt()), points));
                store.artifacts().dependencies(run).forEach(id -> open.add(logged.byId(id)));
            }
        }

        SortedMap<String, byte[]> files = new TreeMap<>();
        figures.forEach(figure -> files.putAll(figure.files()));
        cards.values()
                .forEach(card -> card.file()
                        .ifPresent(path -> files.put(path, store.artifacts().read(card.run(), ChannelTable.FILE))));
        leaderboards.forEach(board -> board.panels().forEach(panel -> files.putAll(panel.files())));
        comparisons.forEach(
                view -> files.put(view.path(), view.results().latex().getBytes(StandardCharsets.UTF_8)));
        comparisons.forEach(view -> view.panels().forEach(panel -> files.putAll(panel.files())));
        Scorecard scorecard = Scorecard.of(experiments);
        if (!scorecard.rows().isEmpty()) {
            files.put(Scorecard.FILE, scorecard.csv());
        }
        StringOutput html = new StringOutput();
        TemplateEngine.createPrecompiled(ContentType.Html)
                .render(
                        "page.jte",
                        new Page(
                                Stream.concat(
                                                VariantAnswer.of(figures, groups, boards).stream(),
                                                PaperAnswer.of(scorecard, figures).stream())
                                        .toList(),
                                scorecard,
                                figures,
                                leaderboards,
                                comparisons,
                                List.copyOf(cards.values()),
                                resource("report.css"),
                                resource("report.js")),
                        html);
        files.put(INDEX, html.toString().getBytes(StandardCharsets.UTF_8));
        return files;
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
