package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Channel models and measures that are scripts. */
@Tag("python")
class ScriptPartsTest {

    /** One path of modulus gain on every entry, so the optimum is log2(1 + SNR gain² Nt Nr). */
    private static final String MODEL = """
            import os
            import numpy as np
            def draw(problem):
                assert problem.snr_db is None
                tx, rx = (np.exp(6j * problem.rng.random(np.prod(a))) for a in (problem.tx_array, problem.rx_array))
                gain = problem.options["gain"] * float(open("scale.txt").read()) * float(os.environ.get("MORE", 1))
                return np.stack([gain * np.outer(rx, tx) for _ in problem.frequencies_hz])
            """;

    /** The SE again, from the channel and the precoders, plus an offset. */
    private static final String MEASURE = """
            import numpy as np
            def measure(outcome, problem):
                if outcome.analog is None:
                    return None
                assert np.allclose(outcome.analog ** 2, 1) and not np.allclose(outcome.seen, outcome.h)
                e = outcome.h @ outcome.precoder
                snr = 10 ** (problem.snr_db / 10) / problem.streams
                rate = np.log2(np.linalg.det(np.eye(2) + snr * e.conj().transpose(0, 2, 1) @ e).real).mean()
                return rate - outcome.se + problem.options["offset"]
            """;

    @TempDir
    Path parent;

    private ScriptFolder user;

    @BeforeEach
    void folder() throws IOException {
        user = ScriptFolder.in(parent);
        user.write("scale.txt", "1");
    }

    private static double optimum(double gain) {
        return Math.log(1 + 10 * gain * gain * 16) / Math.log(2);
    }

    private List<Double> means(String series, String metric) throws IOException {
        return user.cli().allData("mine").stream()
                .filter(row ->
                        row.get("series").equals(series) && row.get("metric").equals(metric))
                .map(row -> Double.valueOf(row.get("mean")))
                .toList();
    }

    @Test
    void aChannelModel_isSwept_trainedOn_cached_andRerunFromABundle() throws IOException {
        user.write("model.py", MODEL);
        user.write("idea.py", ScriptFolder.PLAIN);
        String spec = "channel_model: {script: model.py, gain: 1}|sweep: {key: channel_model.gain, "
                + "values: [1, 2]}|series: {dbf: , pga: , idea: {script: idea.py}}";
        assertThat(user.run(spec).ok().warnings()).isEmpty();
        assertThat(means("dbf", "se").get(1)).isCloseTo(optimum(2), within(1e-9));
        assertThat(user.run(spec).ok().err()).contains("0 runs computed");
        assertThat(user.cli().page()).contains("def draw(problem)");

        user.cli().run("export", parent.resolve("b.zip"), "--checkpoints").ok();
        user.write("scale.txt", "2");
        user.run(spec).ok();
        assertThat(means("dbf", "se").get(1)).isCloseTo(optimum(4), within(1e-9));
        assertThat(user.with("MORE", "100").run(spec).ok().err())
                .contains("model.py gives other results", "far from 1");
        assertThat(means("dbf", "se").get(1)).isCloseTo(optimum(400), within(1e-9));

        Cli reviewer = new Cli(parent.resolve("reviewer"));
        reviewer.run("import", parent.resolve("b.zip")).ok();
        assertThat(reviewer.run("audit", "--rerun", "--format", "csv").out())
                .contains("--run-scripts")
                .doesNotContain("identical");
        assertThat(reviewer.run("audit", "--rerun", "--run-scripts", "--format", "csv")
                        .ok()
                        .out())
                .contains("8 runs came out identical");
    }

    @Test
    void aChannelModel_thatIsWrongOrDoesNotRepeat_isSaidToBe() throws IOException {
        user.write("model.py", "import numpy as np\ndef draw(p):\n    return np.ones((3, 8, 2))\n");
        assertThat(user.run("channel_model: {script: model.py}|series: [dbf]").failure())
                .contains("model.py", "[3, 2, 8] was expected");
        user.write(
                "model.py",
                "import numpy as np\ndef draw(p):\n    return np.random.default_rng().normal(size=(3, 2, 8))\n");
        assertThat(user.run("channel_model: {script: model.py}|series: [dbf]")
                        .ok()
                        .err())
                .contains("does not repeat itself");
    }

    @Test
    void aMeasure_seesTheOutcome_ranks_andIsComputedAgainAfterAnEdit() throws IOException {
        user.write("gap.py", MEASURE);
        String spec =
                "hardware: {phase_bits: 1, estimation_error_db: -5}|series: [dbf, ao, mo-altmin]|plot: {rank_by: gap}"
                        + "|measures: {gap: {script: gap.py, offset: 3, label: My gap (dB), better: lower}}";
        user.run(spec).ok();
        assertThat(means("ao", "gap").get(0)).isCloseTo(3, within(1e-9));
        assertThat(means("dbf", "gap")).isEmpty();
        assertThat(user.cli().page()).contains("Ranked by My gap (dB)", "def measure");
        user.write("gap.py", MEASURE.replace("return rate", "return 1 + rate"));
        user.run(spec).ok();
        assertThat(means("ao", "gap").get(0)).isCloseTo(4, within(1e-9));
        assertThat(user.cli()
                        .run("audit", "--rerun", "--run-scripts", "--format", "csv")
                        .ok()
                        .out())
                .contains("6 runs came out identical");
        assertThat(user.run("series: [ao]|measures: {ee: {script: gap.py}}").refusal())
                .contains("is taken");
    }

    @Test
    @Tag("octave")
    void matlab_drawsAndMeasures() throws IOException {
        user.write("model.m", """
                function H = model(p)
                path = exp(6j * rand(prod(p.rx_array), 1)) * exp(6j * rand(1, prod(p.tx_array)));
                H = repmat(p.options.gain * path, 1, 1, numel(p.frequencies_hz));
                end
                """);
        user.write(
                "gain.m",
                "function v = gain(o, p)\nv = norm(o.h(:, :, 2) * o.precoder(:, :, 2), 'fro')^2 / p.streams;\nend\n");
        user.run("channel_model: {script: model.m, gain: 2}|measures: {gain: {script: gain.m}}|series: [dbf]")
                .ok();
        assertThat(means("dbf", "se").get(0)).isCloseTo(optimum(2), within(1e-9));
        assertThat(means("dbf", "gain").get(0)).isCloseTo(4 * 16, within(1e-9));
    }

    @Test
    void aMeasureWithoutAValueOnOneChannel_isLeftOutWithAWarning_andItsRunIsReused() throws IOException {
        user.run("series: [dbf]").ok();
        user.write(
                "some.py",
                "def measure(o, p):\n    return None if abs(o.se - " + user.se("dbf")[1] + ") < 1e-9 else 1\n");
        String spec = "series: [dbf]|measures: {some: {script: some.py}}";
        assertThat(user.run(spec).ok().warnings())
                .singleElement()
                .asString()
                .endsWith("some has no value on some channels, so it is left out");
        assertThat(user.run(spec).ok().err()).contains("0 runs computed");
    }
}
