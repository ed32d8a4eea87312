package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import org.beambench.Weights;
import org.beambench.record.run.Build;
import org.beambench.record.run.ChannelTable;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Notes;
import org.beambench.record.run.Run;
import org.beambench.record.run.WeightsFile;
import org.beambench.support.stats.Estimate;
import org.beambench.support.text.Sha256;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stores that agree with themselves and claim other code. The audit must pass the honest ones, and no other. */
class ForgedStoreTest {
    private static final String SIZES = "scenario: {tx_antennas: 16, subcarriers: 4}\ntest: {channels: 20}\n";

    @TempDir
    Path folder;

    private Cli author;
    private Forger forger;
    private Path spec;

    private void run(String text) throws IOException {
        author = new Cli(folder.resolve("results"));
        forger = new Forger(author);
        spec = Files.writeString(folder.resolve("a.yaml"), SIZES + text.replace('|', '\n'));
        author.run("run", spec).ok();
    }

    /** Builds the experiment on the forged runs, and audits it as other code's. */
    private Cli.Result audit() {
        author.run("run", spec).ok();
        Cli forged = forger.asOtherCode(folder.resolve("forged"));
        forged.run("audit").ok();
        return forged.run("audit", "--rerun", "--run-scripts", "--format", "csv");
    }

    private static String rows(Cli.Result result, String level) {
        return result.rows().stream()
                .filter(row -> row.get("result").equals(level))
                .map(row -> row.get("detail"))
                .collect(Collectors.joining("\n"));
    }

    private String failures() {
        Cli.Result result = audit();
        assertThat(result.status()).as(result.out()).isEqualTo(1);
        return rows(result, "failed");
    }

    private double[] se(String run) {
        return ChannelTable.fromCsv(forger.draft(forger.run(run)).files().get(ChannelTable.FILE))
                .column("se");
    }

    @Test
    void rounding_passesWithoutQualification() throws Exception {
        run("series: [omp, ao]|claims: {text: t, metric: se, differences: omp - ao, above: 0}");
        forger.replace(forger.run("omp"), draft -> draft.column("se", se -> se[2] += 1e-5));
        Cli.Result result = audit().ok();
        assertThat(rows(result, "passed")).contains("1 runs were made by other code, and each agrees");
        assertThat(result.err()).contains("The audit passed");
    }

    @Test
    void anotherFingerprint_underOurOwnCleanCommit_fails() throws IOException {
        run("series: [omp]");
        Cli forged = forger.asOtherCode(folder.resolve("forged"), build -> build.withFingerprint("f"));
        boolean clean = !Build.current().dirty() && !Build.current().commit().isEmpty();
        Cli.Result result = forged.run("audit", "--format", "csv");
        // A build with uncommitted changes may well have another fingerprint.
        assertThat(result.out().contains("names this very commit")).isEqualTo(clean);
        assertThat(result.status()).isEqualTo(clean ? 1 : 0);
    }

    @Test
    void aShrunkenSpread_withTheMeanKept_failsItsClaim() throws Exception {
        run("series: [omp, ao]");
        double[] rival = se("ao");
        Estimate lead = Estimate.ofDifference(se("omp"), rival);
        Files.writeString(
                spec,
                "\nclaims: {text: t, metric: se, differences: omp - ao, above: " + (lead.mean() - lead.below() / 2)
                        + "}",
                StandardOpenOption.APPEND);
        forger.replace(
                forger.run("omp"),
                draft -> draft.column(
                        "se",
                        se -> Arrays.setAll(se, i -> rival[i] + lead.mean() + (se[i] - rival[i] - lead.mean()) / 10)));
        assertThat(failures())
                .containsPattern("the claim \"t\" of a: .* logged as \"holds\".* comes out as \"inconclusive\"");
    }

    /** Momentum and batch normalisation amplify rounding, which must not hide the swap. */
    @ParameterizedTest
    @ValueSource(strings = {"adam", "momentum", "adam, batch_norm: true"})
    void aRivalsModel_fromALowerLearningRate_fails(String optimiser) throws Exception {
        String training = "series: [omp, mannet]|training: {channels: 40, epochs: 10, learning_rate: %s, optimiser: "
                + optimiser + "}";
        run(training.formatted(0.001));
        Forger.Draft weak = forger.draft(forger.run("train mannet"));
        author.run("delete", "a", "--yes").ok();
        run(training.formatted(0.0075));
        author.sql("DELETE FROM runs WHERE id = ?", forger.run("mannet").id());
        forger.replace(forger.run("train mannet"), draft -> {
            draft.files().putAll(weak.files());
            draft.metrics().clear();
            draft.metrics().addAll(weak.metrics());
        });
        // Under batch normalisation honest scores spread so widely that only the losses show it.
        String said = failures();
        assertThat(said).contains("(train mannet Nt=16): its loss");
        if (!optimiser.contains("batch_norm")) {
            assertThat(said).contains("the lead of", "(mannet Nt=16 10dB): its se is", "its weights");
        }
    }

    @Test
    void aWrongTuningWinner_fails() throws Exception {
        run("validation: {channels: 10}|series: {mo-altmin: {tune: {digital: [least-squares, water-filling]}}}");
        forger.replace(
                forger.run("mo-altmin Nt=16 10dB validating digital=water"),
                draft -> draft.column("se", se -> Arrays.setAll(se, i -> se[i] - 1)));
        assertThat(failures())
                .containsPattern("the tuning of mo-altmin.* logged as \"digital=least-squares\".* comes out as"
                        + " \"digital=water-filling\"");
    }

    @Test
    void aWrongWinnerAndOrder_underAnotherQuantity_fail() throws Exception {
        run("validation: {channels: 10}|plot: {rank_by: flops_formula}|series: {omp: {},"
                + " mo-altmin: {tune_by: flops_formula, tune: {options.max_rounds: [1, 9]}}}");
        assertThat(author.run("audit").ok().out()).contains("tuning");
        forger.replace(
                forger.run("mo-altmin Nt=16 10dB validating options.max_rounds=9"),
                draft -> draft.column("flops_formula", counts -> Arrays.fill(counts, 1)));
        forger.replace(forger.run("omp"), draft -> draft.column("flops_formula", counts -> Arrays.fill(counts, 1e12)));
        assertThat(failures())
                .containsPattern("the tuning of mo-altmin.* logged as \"options.max_rounds=9\".*"
                        + " comes out as \"options.max_rounds=1\"")
                .containsPattern("in flops_formula is logged as \"ahead\".* comes out as \"behind\"");
    }

    @Test
    @Tag("python")
    void aScriptThatDoesNotRepeatItself_isHeldToItsOwnSpread() throws Exception {
        Files.writeString(
                folder.resolve("idea.py"),
                "import numpy as np\ndef design(h, p):\n    return np.exp(7j *"
                        + " np.random.default_rng().random((16, 2)))\n");
        run("series: {omp: {}, idea: {script: idea.py}}");
        Cli.Result honest = author.run("audit", "--rerun", "--run-scripts", "--format", "csv")
                .ok();
        assertThat(honest.out()).contains("not confirmed", "does not repeat itself", "the rankings of a");
        assertThat(honest.err()).doesNotContain("passed").contains("NOT CONFIRM");
        Run idea = forger.run("idea");
        forger.replace(idea, draft -> draft.column("se", se -> Arrays.setAll(se, i -> se[i] + 3)));
        assertThat(author.run("audit", "--rerun", "--run-scripts", "--format", "csv")
                        .out())
                .containsPattern("failed,rerun,.*its se is logged as");
    }

    @Test
    void timesAndCountedOperations_areNamedWithTheirClaims_butAFormulaMustAgree() throws Exception {
        run("series: [omp, ao]|plot: {timed: true}|claims:|- {text: quick, metric: time_s, ratios: ao / omp, above: 1}"
                + "|- {text: lean, metric: flops_counted, ratios: ao / omp, above: 1}"
                + "|- {text: good, metric: se, ratios: ao / omp, above: 1}");
        forger.replace(
                forger.run("ao"), draft -> draft.column("flops_counted", all -> Arrays.setAll(all, i -> 1.4 * all[i])));
        Cli.Result result = audit().ok();
        assertThat(rows(result, "flagged"))
                .containsPattern("never the same twice.*the claim \"quick\"")
                .containsPattern("only its own commit.*the claim \"lean\"")
                .doesNotContain("\"good\"");
        assertThat(result.err()).doesNotContain("passed");
        folder = folder.resolve("again");
        forger.replace(forger.run("ao"), draft -> draft.column("flops_formula", all -> all[0] *= 1.1));
        assertThat(failures()).contains("its flops_formula is logged as");
    }

    @Test
    void aModel_needsItsLosses_andTheWeightsThatTheyLeadTo() throws Exception {
        run("training: {channels: 6, epochs: 2}|series: [mannet]|plot: {kind: loss}");
        forger.replace(forger.run("train"), draft -> {
            Weights weights = WeightsFile.read(draft.files().get(WeightsFile.FILE));
            weights.tensors().values().stream().flatMap(Arrays::stream).forEach(row -> Arrays.fill(row, 0));
            draft.files().put(WeightsFile.FILE, WeightsFile.write("mannet", weights));
            draft.metrics().remove(0);
        });
        assertThat(failures()).contains("its weights is logged as 0", "its loss is logged as 1 points");
    }

    @Test
    void aBeamPattern_isComparedPointByPoint() throws Exception {
        run("plot: {kind: beams}|series: [omp]");
        forger.replace(
                forger.run("beams"),
                draft -> draft.metrics()
                        .replaceAll(metric -> metric.key().equals("beam_gain") && metric.step() == 9
                                ? new Metric(metric.key(), metric.step(), metric.value() + 0.5, 0)
                                : metric));
        assertThat(failures()).contains("its beam_gain");
    }

    @Test
    void aDroppedMarkOfTheTruePaths_fails() throws Exception {
        run("series: [omp]");
        forger.replace(forger.run("omp"), draft -> draft.notes().remove(Notes.TRUE_PATHS));
        author.run("run", spec).ok();
        assertThat(author.run("audit", "--rerun", "--format", "csv").out()).contains("it lacks its note");
    }

    /** Each pattern and replacement makes the list of the report's files look like that of another build. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            \\A.*\\n                    ;
            (?m)^(#.*\\n|\\w{64}\\s\\s) ;
            format 3.*                  ; format 2
            (?<=3. )\\d                    ; other
            """)
    void aRewrittenVerdict_fails_whoeverIsSaidToHaveWrittenTheReport(String pattern, String replacement)
            throws IOException {
        run("series: [omp, dbf]|claims: {text: t, metric: se, ratios: omp / dbf, above: 1}");
        Cli forged = forger.asOtherCode(folder.resolve("forged"));
        Path page = forged.report("index.html");
        String honest = Sha256.ofFile(page);
        Files.writeString(page, Files.readString(page).replace(">does not hold<", ">holds<"));
        Path list = forged.report(".files");
        Files.writeString(
                list,
                Files.readString(list)
                        .replace(honest, Sha256.ofFile(page))
                        .replaceAll(pattern, Objects.toString(replacement, "")));
        Cli.Result result = forged.run("audit", "--format", "csv");
        assertThat(rows(result, "failed")).startsWith("report/index.html");
        assertThat(result.status()).isEqualTo(1);
    }
}
