package org.beambench.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.analysis.compare.Comparison;
import org.beambench.analysis.compare.Comparisons;
import org.beambench.measure.Quantities;
import org.beambench.record.store.RunStore;
import org.beambench.support.stats.Estimate;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code compare}. */
@Command(
        name = "compare",
        header = "Compare a candidate B with a baseline A, from logged runs.",
        description = {
            "Each is a run's id, a series, or EXPERIMENT:SERIES. The experiment may be the id of an older"
                    + " run of it. The score, or another quantity, is compared channel by"
                    + " channel where both saw the same channels. The report gains the comparison."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  beambench compare fig5a:mo-altmin fig5a:mannet",
            "  beambench compare fig5a:mo-altmin fig5a:mannet --by flops_counted",
            "  beambench compare 3f2a91:mannet fig5a:mannet --fail-if-worse"
        })
final class CompareVerb extends Verb {
    @CommandLine.Parameters(index = "0", paramLabel = "A", description = "The baseline.")
    private String baseline = "";

    @CommandLine.Parameters(index = "1", paramLabel = "B", description = "The candidate.")
    private String candidate = "";

    @Option(
            names = "--fail-if-worse",
            order = 1,
            description = "Exit with 1 if B is worse anywhere, at a corrected p below 0.05, or if a point is missing.")
    private boolean failIfWorse;

    @Option(
            names = "--by",
            paramLabel = "QUANTITY",
            order = 2,
            description = "What to compare in place of the score: ee, flops_counted, flops_formula, time_s, or a"
                    + " measure that states whether higher or lower is better.")
    private String by = Quantities.SE.key();

    @Mixin
    private final Listing.FormatOption format = new Listing.FormatOption();

    @Override
    int run() {
        try (RunStore store = RunStore.openToRead(workspace)) {
            Comparison comparison = Comparisons.compare(store, baseline, candidate, by);
            if (comparison.rows().isEmpty()) {
                comparison.missing().forEach(this::warn);
                if (store.writable()) {
                    refreshReport(store);
                }
                fail("there is no point at which both have a result");
                return Main.FAILED;
            }
            // Standard output is one table, where a program reads it.
            PrintWriter prose = format.value == Listing.Format.TEXT ? out() : err();
            prose.println(Listing.printable(comparison.run().name()) + "\n");
            Listing differences = new Listing("setting", "A", "B");
            comparison.differences().forEach((key, sides) -> differences.add(key, sides.get(0), sides.get(1)));
            if (comparison.differences().isEmpty()) {
                prose.println("Their configurations and code are the same.");
            } else {
                differences.print(prose, Listing.Format.TEXT);
            }
            prose.println();
            results(comparison).print(out(), format.value);
            for (String key : format.value == Listing.Format.TEXT ? comparison.measureKeys() : List.<String>of()) {
                Listing measure = new Listing(
                        Stream.concat(Stream.of("x"), columnsOf(key)).toArray(String[]::new));
                comparison
                        .rows()
                        .forEach(row -> add(
                                measure.row().number(row.x()), row.measures().get(key)));
                prose.println();
                measure.print(prose, Listing.Format.TEXT);
            }
            if (format.value == Listing.Format.TEXT
                    && comparison.rows().stream().anyMatch(Comparison.Row::paired)) {
                prose.println(Listing.wrapped(comparison.rows().stream()
                        .filter(Comparison.Row::paired)
                        .map(row -> String.format(
                                Locale.ROOT,
                                comparison.criterion().score() ? "%.3f at %s" : "%.4g at %s",
                                row.median(),
                                Json.number(row.x())))
                        .collect(Collectors.joining(
                                ", ", "The median of B - A is ", ". The report shows its distribution."))));
            }
            comparison.remarks().forEach(remark -> prose.println(Listing.wrapped(remark)));
            comparison.missing().forEach(this::warn);
            comparison.caveats().forEach(this::warn);
            if (store.writable()) {
                refreshReport(store);
            } else {
                warn("the workspace cannot be written, so the comparison was not added to the report");
            }
            if (failIfWorse && !comparison.objections().isEmpty()) {
                comparison.objections().forEach(this::fail);
                return Main.FAILED;
            }
        }
        return 0;
    }

    private static Listing results(Comparison comparison) {
        Stream<String> standard = Stream.of(
                "x",
                comparison.criterion().key() + "_a",
                comparison.criterion().key() + "_b",
                "b_minus_a",
                "ci_low",
                "ci_high",
                "p",
                "win_rate",
                "time_ratio",
                "ops_ratio",
                "n",
                "paired",
                "run_a",
                "run_b",
                "median");
        Listing listing = new Listing(Stream.concat(
                                standard, comparison.measureKeys().stream().flatMap(CompareVerb::columnsOf))
                        .toArray(String[]::new))
                .forPeople(10);
        for (Comparison.Row row : comparison.rows()) {
            Estimate difference = row.difference();
            Listing.Row cells = add(
                            listing.row().number(row.x()),
                            new Comparison.Measured(
                                    row.valuesA().mean(), row.valuesB().mean(), difference))
                    .number(row.p())
                    .number(row.winRate())
                    .number(row.timeRatio())
                    .number(row.operationsRatio())
                    .number((double) difference.n())
                    .text(Boolean.toString(row.paired()))
                    .text(row.a().id())
                    .text(row.b().id())
                    .number(row.median());
            comparison.measureKeys().forEach(key -> add(cells, row.measures().get(key)));
        }
        return listing;
    }

    private static Stream<String> columnsOf(String measure) {
        return Stream.of("_a", "_b", "_b_minus_a", "_ci_low", "_ci_high").map(suffix -> measure + suffix);
    }

    /** Both means, their difference and its interval; empty cells where nothing was measured. */
    private static Listing.Row add(Listing.Row row, Comparison.@Nullable Measured measured) {
        Optional<Estimate> difference = Optional.ofNullable(measured).map(Comparison.Measured::difference);
        return row.number(measured == null ? null : measured.a().mean())
                .number(measured == null ? null : measured.b().mean())
                .number(difference.map(Estimate::mean).orElse(null))
                .number(difference
                        .filter(Estimate::hasInterval)
                        .map(Estimate::low)
                        .orElse(null))
                .number(difference
                        .filter(Estimate::hasInterval)
                        .map(Estimate::high)
                        .orElse(null));
    }
}
