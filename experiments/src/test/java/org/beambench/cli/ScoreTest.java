package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Python package's score against the evaluator, on random designs for random tasks. */
@Tag("python")
class ScoreTest {
    private static final List<String> HARDWARE =
            List.of("fully-connected", "fixed-sub-connected", "dynamic-sub-connected", "fully-digital", "delay-lines");
    private static final int SIZES = Integer.getInteger("score.sizes", 2);
    private static final int SERIES = 10;
    private static final int CHANNELS = 8;

    /** A design is not told which true channel its estimate belongs to, so it prints its score on each. */
    private static final String RANDOM = """
            import numpy as np
            import beambench as bb

            def normal(rng, *shape):
                return rng.normal(size=(*shape, 2)) @ [1, 1j]

            def shifters(rng, antennas, chains, architecture):
                phases = np.exp(2j * np.pi * rng.random((antennas, chains)))
                if rng.random() < 0.3:
                    phases[:, -1] = phases[:, 0]
                blocks = np.eye(chains).repeat(antennas // chains, 0)
                wiring = {"fixed-sub-connected": blocks, "dynamic-sub-connected": rng.permutation(blocks)}
                return phases * wiring.get(architecture, 1)

            def draw(h, p):
                rng, architecture = p.rng, p.hardware["architecture"]
                k, nr, nt = h.shape
                at_limit = lambda stage, f: stage * p.streams**0.5 / np.linalg.norm(f, axis=(1, 2), keepdims=True)
                if architecture == "fully-digital":
                    whole = normal(rng, k, nt, p.streams)
                    return {"digital": at_limit(whole, whole)}
                made = {"F_RF": shifters(rng, nt, p.rf_chains, architecture)}
                response = made["F_RF"]
                if architecture == "delay-lines" and rng.random() < 0.8:
                    lines = p.hardware["delay_lines"]
                    made["delays_s"] = p.hardware["max_delay_s"] * rng.random((lines, p.rf_chains))
                    offsets = (p.frequencies_hz - 300e9)[:, None, None]
                    response = response * np.exp(-2j * np.pi * offsets * made["delays_s"][np.arange(nt) * lines // nt])
                if rng.random() < 0.3:
                    digital = normal(rng, k, p.rf_chains, p.streams)
                    made["digital"] = at_limit(digital, response @ digital)
                if p.objective["name"] == "hybrid-receiver":
                    chains = p.objective["rx_chains"]
                    made["analog_combiner"] = shifters(rng, nr, chains, architecture)
                    if "digital" in made and rng.random() < 0.5:
                        made["digital_combiner"] = normal(rng, k, chains, p.streams)
                return made

            def design(h, problem):
                made = draw(h, problem)
                truths = np.load(problem.options["truths"])["test"]
                print(*bb.score(truths, made, problem, np.broadcast_to(h, truths.shape)).tolist())
                return made
            """;

    @ParameterizedTest
    @ValueSource(strings = {"link", "hybrid-receiver", "sum-rate"})
    void score_equalsTheEvaluator(String objective, @TempDir Path parent) throws IOException {
        ScriptFolder user = ScriptFolder.in(parent);
        user.write("idea.py", RANDOM);
        Random random = new Random(objective.hashCode());
        for (int size = 0; size < SIZES; size++) {
            String truths = "truths" + size + ".npz";
            String task = task(objective, random);
            user.cli()
                    .run(
                            "channels",
                            user.write("mine.yaml", task + "series: [dbf]"),
                            "--out",
                            user.folder().resolve(truths))
                    .ok();
            List<String> series = IntStream.range(0, SERIES)
                    .mapToObj(index -> series(index, truths, random))
                    .toList();
            user.cli()
                    .run("run", user.write("mine.yaml", task + "series:\n" + String.join("", series)))
                    .ok();
            for (int index = 0; index < SERIES; index++) {
                List<String> printed =
                        user.artifact("s" + index, "log.txt").lines().toList();
                double[] scores = IntStream.range(0, CHANNELS)
                        .mapToDouble(channel ->
                                Double.parseDouble(printed.get(channel).split(" ", -1)[channel]))
                        .toArray();
                assertThat(scores).as(task + series.get(index)).containsExactly(user.se("s" + index), within(1e-8));
            }
        }
    }

    /** Sizes that every hardware can have, with so few antennas that 1-bit phases often lose rank. */
    private static String task(String objective, Random random) {
        int streams = random.nextInt(1, 4);
        int chains = streams + random.nextInt(3);
        int receiveChains = streams + random.nextInt(2);
        String receiver = objective.equals("sum-rate")
                ? "users: " + streams
                : "streams: " + streams + ", rx_antennas: " + receiveChains * random.nextInt(1, 3)
                        + (objective.equals("link") ? "" : ", rx_chains: " + receiveChains);
        return """
            objective: %s
            channel_model: %s
            scenario: {tx_antennas: %s, tx_vertical: 1, rf_chains: %s, subcarriers: %s, %s}
            test: {channels: %s}
            training: {channels: 1}
            """.formatted(
                        objective,
                        any(random, "{name: sparse, paths: 1}", "sparse", "clustered", "rayleigh"),
                        chains * random.nextInt(2, 4),
                        chains,
                        random.nextInt(1, 6),
                        receiver,
                        CHANNELS);
    }

    private static String series(int index, String truths, Random random) {
        String architecture = HARDWARE.get(index % HARDWARE.size());
        String delays = architecture.equals("delay-lines")
                ? ", delay_lines: " + random.nextInt(1, 3) + any(random, "", ", delay_step_s: 45 ps")
                : "";
        return """
              s%s:
                script: idea.py
                architecture: %s
                options: {truths: %s}
                scenario: {snr_db: %s}
                hardware: {phase_bits: %s, estimation_error_db: %s%s}
            """.formatted(
                        index,
                        architecture,
                        truths,
                        random.nextInt(-25, 31),
                        any(random, "null", "1", "1", "3"),
                        any(random, "null", "-10", "10"),
                        delays);
    }

    private static String any(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
