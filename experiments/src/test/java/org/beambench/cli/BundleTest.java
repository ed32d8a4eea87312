package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.beambench.support.text.Json;
import org.beambench.support.text.Sha256;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BundleTest {
    @TempDir
    static Path shared;

    private static Cli author;
    private static Path bundle;

    @TempDir
    Path folder;

    @BeforeAll
    static void export() throws IOException {
        Path base = Files.writeString(shared.resolve("base.yaml"), "series: [omp, mannet]\n");
        author = new Cli(shared.resolve("author"));
        author.run("run", Files.writeString(shared.resolve("mine.yaml"), "extends: " + base), "--quick")
                .ok();
        bundle = shared.resolve("bundle.zip");
        author.run("export", bundle).ok();
    }

    private static Map<String, String> entries() throws IOException {
        Map<String, String> entries = new LinkedHashMap<>();
        try (ZipFile zip = new ZipFile(bundle.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                entries.put(
                        entry.getName(),
                        new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1));
            }
        }
        return entries;
    }

    /** Imports changed entries, and checks that they are refused and that nothing is added. */
    private String refusal(Map<String, String> entries, boolean mendManifest) throws IOException {
        if (mendManifest) {
            Map<String, String> hashes = new TreeMap<>();
            entries.forEach((name, text) -> hashes.put(name, Sha256.of(text.getBytes(StandardCharsets.ISO_8859_1))));
            hashes.remove("manifest.json");
            entries.put("manifest.json", Json.write(Map.of("format", 1, "files", hashes)));
        }
        Path file = folder.resolve("changed.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        Cli reviewer = new Cli(folder.resolve("reviewer"));
        String message = reviewer.run("import", file).refusal();
        assertThat(reviewer.runs()).isEmpty();
        return message;
    }

    private static String nameOf(Map<String, String> entries, String end) {
        return entries.keySet().stream()
                .filter(name -> name.endsWith(end))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aBundle_givesTheSameReport_andNamesNoLocalPath() throws IOException {
        Cli reviewer = new Cli(folder);
        assertThat(reviewer.run("import", bundle).ok().err()).contains("4 runs imported");
        assertThat(reviewer.run("import", bundle).ok().err()).contains("0 runs imported");
        assertThat(reviewer.report("index.html")).hasSameBinaryContentAs(author.report("index.html"));
        reviewer.run("audit", "--rerun").ok();
        assertThat(entries())
                .containsKeys("report/index.html", "report/specs/mine.yaml")
                .allSatisfy((name, text) -> assertThat(text).doesNotContain(shared.toString()));
        assertThat(author.run("export", bundle).refusal()).contains("--force");
    }

    @Test
    void aChangedFile_isRefused_evenWithItsManifestMended() throws IOException {
        Map<String, String> entries = entries();
        entries.compute(nameOf(entries, "weights.json"), (name, text) -> text.replaceFirst("0\\.0", "0.1"));
        assertThat(refusal(entries, false)).contains("weights.json does not match the manifest");
        assertThat(refusal(entries, true)).contains("weights.json of run", "does not match its hash");
    }

    @Test
    void aMissingRun_addsNothing() throws IOException {
        Map<String, String> entries = entries();
        String model = nameOf(entries, "weights.json").replace("weights.json", "");
        entries.keySet().removeIf(name -> name.startsWith(model));
        assertThat(refusal(entries, true)).contains("which is missing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../escaped", "/escaped", "runs/../../escaped", "report\\..\\escaped"})
    void aPathEscape_isRefused(String name) throws IOException {
        Map<String, String> entries = entries();
        entries.put(name, "x");
        assertThat(refusal(entries, true)).contains("outside its folders");
    }

    @Test
    void aNewerOrTruncatedBundle_isRefused() throws IOException {
        Map<String, String> entries = entries();
        entries.put("manifest.json", "{\"format\": 2, \"more\": 1}");
        assertThat(refusal(entries, false)).contains("upgrade");
        Path cut = Files.write(folder.resolve("cut.zip"), Arrays.copyOf(Files.readAllBytes(bundle), 2000));
        assertThat(new Cli(folder.resolve("none")).run("import", cut).refusal()).contains("cut short");
    }

    @Test
    void anOversizedEntry_isRefusedUnread() throws IOException {
        Path file = folder.resolve("large.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry("manifest.json"));
            for (int megabytes = 0; megabytes < 257; megabytes++) {
                zip.write(new byte[1 << 20]);
            }
        }
        assertThat(new Cli(folder.resolve("none")).run("import", file).refusal())
                .contains("over the limit of 256 MB");
    }

    /** The other JDK's {@code java} is named in BEAMBENCH_OTHER_JAVA. */
    @Test
    @Tag("jdk")
    void aBundleMadeWithTwoThreads_rerunsBitForBitOnAnotherJdkWithOne() throws Exception {
        String java = System.getenv("BEAMBENCH_OTHER_JAVA");
        assertThat(Cli.finish(new ProcessBuilder(java, "-fullversion")
                                .redirectErrorStream(true)
                                .start())
                        .ok()
                        .out())
                .doesNotContain("\"" + Runtime.version().feature() + ".");
        QuickReproduction.get().run("export", folder.resolve("quick.zip")).ok();
        Cli reviewer = new Cli(folder.resolve("reviewer"));
        Function<ProcessBuilder, ProcessBuilder> onOther = process -> {
            process.command().set(0, java);
            return process;
        };
        Cli.finish(onOther.apply(reviewer.process(List.of(), "import", folder.resolve("quick.zip")))
                        .start())
                .ok();
        assertThat(reviewer.report("index.html"))
                .hasSameBinaryContentAs(QuickReproduction.get().report("index.html"));
        assertThat(Cli.finish(onOther.apply(reviewer.process(
                                        List.of("-XX:TieredStopAtLevel=4"), "audit", "--rerun", "--threads", 1))
                                .start())
                        .ok()
                        .out())
                .contains("bit for bit");
    }

    @Test
    void anExperimentThatIsHereAlready_isNotHiddenInSilence() throws IOException {
        Cli reviewer = new Cli(folder.resolve("my review"));
        reviewer.run("run", Files.writeString(folder.resolve("mine.yaml"), "series: [ao]"), "--quick")
                .ok();
        List<String> warnings = reviewer.run("import", bundle).ok().warnings();
        assertThat(warnings).singleElement().asString().contains("mine is now here twice", "this workspace's own run");
        assertThat(reviewer.data("mine")).hasSize(1);
        Cli.follow(warnings.get(0)).ok();
        assertThat(reviewer.data("mine")).isEqualTo(author.data("mine"));
        reviewer.run("audit").ok();

        reviewer.run("export", folder.resolve("both.zip")).ok();
        Cli third = new Cli(folder.resolve("third"));
        assertThat(third.run("import", folder.resolve("both.zip")).ok().warnings())
                .isEmpty();
        assertThat(third.data("mine")).as("what the sender's report showed").isEqualTo(author.data("mine"));
    }
}
