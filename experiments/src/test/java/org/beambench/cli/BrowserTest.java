package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.beambench.text.Json;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens the report in Chromium, found on the PATH or in CHROMIUM, inside a page that measures it. */
@Tag("browser")
class BrowserTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {375, 1280})
    void report_fitsTheScreen_drawsEveryFigure_andAPointOpensItsRun(int width) throws Exception {
        Cli cli = QuickReproduction.get();
        String probe = new String(getClass().getResourceAsStream("/probe.html").readAllBytes(), StandardCharsets.UTF_8);
        Path page = Files.writeString(
                folder.resolve("probe.html"),
                probe.replace("WIDTH", Integer.toString(width))
                        .replace("REPORT", cli.report("index.html").toUri().toString()));
        List<String> command = new ArrayList<>(List.of(
                System.getenv().getOrDefault("CHROMIUM", "chromium"),
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--user-data-dir=" + folder.resolve("profile"),
                "--virtual-time-budget=20000",
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        String dom = Cli.finish(new ProcessBuilder(command)
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start())
                .ok()
                .out();
        JsonNode seen =
                Json.read(org.jsoup.Jsoup.parse(dom).select("#result").text(), JsonNode.class, "the probe's result");

        assertThat(seen.get("pageWidth").asInt()).isLessThanOrEqualTo(width);
        assertThat(seen.get("drawn")).extracting(JsonNode::asText).containsAll(ReproduceTest.FIGURES);
        assertThat(seen.get("clipped")).isEmpty();
        assertThat(seen.get("overlapping")).isEmpty();
        JsonNode legend = seen.get("legend");
        assertThat(legend.at("/1/shown").asInt())
                .isLessThan(legend.at("/0/shown").asInt());
        assertThat(legend.at("/1/top").asDouble())
                .as("without the optimum, the axis ends lower and the others rise")
                .isLessThan(legend.at("/0/top").asDouble());
        assertThat(legend.get(2)).isEqualTo(legend.get(0));
        assertThat(seen.get("tip").asText()).matches(".+ at −10: \\d.* ± .+");
        assertThat(seen.get("openBefore").asInt()).isZero();
        assertThat(seen.get("opened").asText())
                .contains("Configuration and seeds", "test.seed", "machine", "se_optimum");
    }
}
