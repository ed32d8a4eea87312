package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beambench.support.text.Json;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceTest {
    static final List<String> FIGURES =
            List.of("fig1", "fig2", "table1", "fig3", "fig4a", "fig4b", "fig5a", "fig5b", "fig6", "fig7", "fig8");

    private static Cli cli;

    @TempDir
    Path folder;

    @BeforeAll
    static void reproduce() throws IOException {
        cli = QuickReproduction.get();
    }

    @Test
    void everyFigure_hasItsFiles() throws IOException {
        for (String id : FIGURES) {
            assertThat(cli.report("figures/" + id + ".svg"))
                    .content()
                    .startsWith("<svg xmlns")
                    .doesNotContain("NaN");
            assertThat(cli.report("figures/" + id + ".tex")).content().contains("\\begin{");
            assertThat(cli.report("data/" + id + ".csv"))
                    .content()
                    .startsWith("series,x,metric,mean,ci_low,ci_high,n,run_id\n");
        }
        assertThat(cli.data("fig5a")).hasSize(7 * 7);
        assertThat(cli.data("fig7").stream().map(row -> row.get("metric")).distinct())
                .containsExactly("flops_formula", "flops_counted");
        assertThat(cli.data("fig8")).hasSize(12 * 3).allMatch(row -> Double.parseDouble(row.get("mean")) > 0);
    }

    @Test
    void page_isMarkedQuick_selfContained_andHasNoDeadLink() throws IOException {
        Document page = Jsoup.parse(cli.report("index.html").toFile());
        assertThat(page.getElementById("quick")).isNotNull();
        assertThat(page.select("[src], link[rel=stylesheet]")).isEmpty();
        List<String> ids = page.select("[id]").eachAttr("id");
        assertThat(ids).doesNotHaveDuplicates();
        for (String link : new HashSet<>(page.select("a[href]").eachAttr("href"))) {
            assertThat(link.equals("#_")
                            || (link.startsWith("#")
                                    ? ids.contains(link.substring(1))
                                    : Files.exists(cli.report(link))))
                    .as(link)
                    .isTrue();
        }
    }

    @Test
    void aSeries_looksTheSameInEveryFigure() throws IOException {
        Document page = Jsoup.parse(cli.report("index.html").toFile());
        Set<String> looks = new HashSet<>();
        for (Element title : page.select("svg a > title:matchesOwn(^MO-AltMin at)")) {
            looks.add(title.nextElementSibling().attr("d")
                    + title.nextElementSibling().attr("stroke"));
        }
        assertThat(looks).hasSize(1);
    }

    @Test
    void aPlottedPoint_isTheMeanOfItsRunsChannels() throws IOException {
        Map<String, String> point = cli.row("fig5a", "mannet");
        double[] values =
                cli.run("show", point.get("run_id").substring(0, 8), "--artifact", "channels.csv").ok().rows().stream()
                        .mapToDouble(row -> Double.parseDouble(row.get("se")))
                        .toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        double deviation = Math.sqrt(
                Arrays.stream(values).map(se -> (se - mean) * (se - mean)).sum() / 9);
        assertThat(Double.parseDouble(point.get("mean"))).isCloseTo(mean, within(1e-12));
        assertThat(Double.parseDouble(point.get("ci_high")))
                .isCloseTo(mean + 2.262157 * deviation / Math.sqrt(10), within(1e-6));
        assertThat(cli.run("show", point.get("run_id")).ok().out())
                .contains("test.seed", "training.layers", "fingerprint", "channel set", "machine");
    }

    @Test
    void figures_shareRunsAndModels_andATraceEndsAtTheDesignsSe() throws IOException {
        Function<List<Map<String, String>>, Map<String, Map<String, String>>> mannetByX = rows -> rows.stream()
                .filter(row -> row.get("series").equals("mannet"))
                .collect(Collectors.toMap(row -> row.get("x"), row -> row));
        Map<String, String> point = mannetByX.apply(cli.data("fig5a")).get("10");
        assertThat(mannetByX.apply(cli.data("fig6")).get("32").get("run_id")).isEqualTo(point.get("run_id"));
        assertThat(mannetByX.apply(cli.data("fig4a")).get("500").get("mean")).isEqualTo(point.get("mean"));
        assertThat(cli.runs().stream().filter(run -> run.get("name").equals("train mannet Nt=16")))
                .hasSize(1);
    }

    @Test
    void loss_falls_andSoonerWithThreeInnerIterations() throws IOException {
        Map<String, List<Double>> losses = cli.data("fig3").stream()
                .collect(Collectors.groupingBy(
                        row -> row.get("series"),
                        Collectors.mapping(row -> Double.valueOf(row.get("mean")), Collectors.toList())));
        for (String network : List.of("mannet", "submannet")) {
            assertThat(losses.get(network).get(119))
                    .isLessThan(0.75 * losses.get(network).get(0));
            assertThat(losses.get(network).get(40))
                    .isLessThan(losses.get(network + "-inner1").get(40));
        }
    }

    @Test
    void aSecondReproduce_computesNothing_andReportAloneGivesTheSamePage() throws IOException {
        Cli copy = cli.copyTo(folder.resolve("copy"));
        Cli.Result again = copy.run("reproduce", "--quick").ok();
        assertThat(again.err()).startsWith("0 runs computed");
        assertThat(again.out().strip()).isEqualTo(copy.report("index.html").toString());
        assertThat(copy.runs()).hasSameSizeAs(cli.runs());
        Files.delete(copy.report("index.html"));
        Files.writeString(copy.report("figures/mine.txt"), "kept");
        copy.run("report").ok();
        assertThat(copy.report("index.html")).hasSameBinaryContentAs(cli.report("index.html"));
        assertThat(copy.report("figures/mine.txt")).exists();
    }

    @Test
    void oneThread_givesTheSameBitsAsTwo_inAllButTimings() throws IOException {
        Cli single = new Cli(folder);
        single.run("reproduce", "--quick", "--threads", 1).ok();
        Map<String, String> expected = cli.files("data");
        expected.values().removeIf(text -> text.contains("time_s"));
        assertThat(expected).hasSizeGreaterThan(10);
        assertThat(single.files("data")).containsAllEntriesOf(expected);
    }

    @Test
    void listings_fitOneHundredColumns() {
        for (String subject : List.of("experiments", "algorithms", "runs")) {
            assertThat(cli.run("list", subject).ok().out().lines())
                    .hasSizeGreaterThan(10)
                    .allMatch(line -> line.length() <= 100);
        }
        assertThat(Json.read(cli.run("list", "runs", "--format", "json").ok().out(), JsonNode.class, "output")
                        .findValues("se"))
                .anyMatch(JsonNode::isNumber);
    }
}
