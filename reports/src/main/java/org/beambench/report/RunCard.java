package org.beambench.report;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beambench.draw.Numbers;
import org.beambench.measure.Quantities;
import org.beambench.record.logged.LoggedRuns;
import org.beambench.record.run.Attachments;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * All that the page says about one run.
 *
 * @param run the run
 * @param facts its code, machine and inputs, by name
 * @param channels its per-channel values, or their start, as aligned text
 * @param file the path of its per-channel file within the report
 * @param log the start of what its script printed
 * @param wholeLog the command that prints all of that, if it was cut
 * @param again the command that computes it again
 * @param mlflow its page on a tracking server
 */
public record RunCard(
        Run run,
        Map<String, String> facts,
        String channels,
        Optional<String> file,
        String log,
        Optional<String> wholeLog,
        Optional<String> again,
        @Nullable String mlflow) {
    private static final int MAX_ROWS = 100;
    /** How many rows all cards show together, so that a large page still opens at once. */
    private static final int ROWS_IN_A_PAGE = 25_000;

    private static final int MAX_LOG = 4000;
    private static final int MAX_COLUMNS = 6;

    /**
     * Makes a card.
     *
     * @param points how many the page has
     */
    static RunCard of(
            Run run, LoggedRuns logged, Commands commands, boolean withFile, @Nullable String mlflow, int points) {
        boolean measured = run.finished() && run.setup().isPresent();
        Optional<String> file = Optional.of("runs/" + run.id() + ".csv")
                .filter(path -> withFile && run.artifacts().containsKey(ChannelTable.FILE));
        String log = log(run, logged);
        return new RunCard(
                run,
                run.facts(),
                measured
                        ? excerpt(
                                logged.channels(run),
                                Math.max(5, Math.min(MAX_ROWS, ROWS_IN_A_PAGE / Math.max(1, points))))
                        : "",
                file,
                log.length() <= MAX_LOG ? log : log.substring(0, MAX_LOG) + "\n...",
                Optional.of("beambench show " + run.id() + " --artifact " + Attachments.LOG_FILE)
                        .filter(command -> log.length() > MAX_LOG),
                commands.again(run),
                mlflow);
    }

    private static String log(Run run, LoggedRuns logged) {
        return run.artifacts().containsKey(Attachments.LOG_FILE)
                ? new String(logged.store().artifacts().read(run, Attachments.LOG_FILE), StandardCharsets.UTF_8)
                : "";
    }

    /** Of a trace's many columns it shows the last, and of other runs' the first. */
    private static String excerpt(ChannelTable table, int rows) {
        int count = table.quantities().size();
        List<Integer> places = count <= MAX_COLUMNS || table.has(Quantities.SE.key())
                ? IntStream.range(0, Math.min(count, MAX_COLUMNS)).boxed().toList()
                : List.of(0, count - 1);
        StringBuilder text = new StringBuilder("channel");
        places.forEach(place -> text.append(" %13s".formatted(table.columns().get(place))));
        for (ChannelTable.Row row : table.rows().limit(rows).toList()) {
            text.append('\n').append(pad(Integer.toString(row.channel()), 7));
            places.forEach(place ->
                    text.append(pad(Numbers.significant(row.values().get(place), 8), 14)));
        }
        return text + (table.size() > rows ? "\nand " + (table.size() - rows) + " more in the file" : "");
    }

    private static String pad(String text, int width) {
        return " ".repeat(Math.max(1, width - text.length())) + text;
    }
}
