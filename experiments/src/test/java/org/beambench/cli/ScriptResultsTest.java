package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The forms in which a script may hand over its design and its weights, and what it may import. */
@Tag("python")
class ScriptResultsTest {
    private static final String PYTHON = ScriptFolder.BEAMS + """
            import collections
            def design(h, problem):
                A = beams(h, 2)
                D = np.tile(np.eye(2) * np.sqrt(2) / np.linalg.norm(A), (len(h), 1, 1))
                return %s
            """;

    private static final String MATLAB = """
            function %s = %s(H, problem)
            [~, ~, v] = svd(reshape(permute(H, [1 3 2]), [], size(H, 2)));
            A = exp(1i * angle(v(:, 1:2)));
            D = repmat(eye(2) * sqrt(2) / norm(A, 'fro'), 1, 1, size(H, 3));
            %s
            end
            """;

    private ScriptFolder user;

    @BeforeEach
    void folder(@TempDir Path parent) throws IOException {
        user = ScriptFolder.in(parent).with("BEAMBENCH_MATLAB", "octave");
        user.write("whole.py", PYTHON.formatted("{'analog': A, 'digital': D}"));
        user.write("alone.py", PYTHON.formatted("A"));
    }

    private Cli.Result run(List<String> scripts) throws IOException {
        return user.run(
                        Stream.concat(Stream.of("whole.py", "alone.py"), scripts.stream())
                                .map(file -> file.replaceFirst("\\..*", "") + ": {script: " + file + "}")
                                .collect(Collectors.joining(", ", "series: {", "}")),
                        "--threads",
                        1)
                .ok();
    }

    @Test
    void pythonsForms_allGiveOneScore() throws IOException {
        Map<String, String> forms = Map.of(
                "pair", "A, D",
                "named", "{'F_RF': A, 'Fbb': list(D)}",
                "fields", "collections.namedtuple('Out', 'fbb frf')(D, A)",
                "scaled", "A / np.sqrt(8), D * np.sqrt(8)",
                "unit", "A, D / np.sqrt(2)");
        for (Map.Entry<String, String> form : forms.entrySet()) {
            user.write(form.getKey() + ".py", PYTHON.formatted(form.getValue()));
        }
        assertThat(run(forms.keySet().stream().map(name -> name + ".py").toList())
                        .warnings())
                .satisfiesExactlyInAnyOrder(
                        text -> assertThat(text).contains("scaled: analog has entries of modulus 0.3536"),
                        text -> assertThat(text).contains("unit: every precoder has 0.5 times the power"));
        assertThat(user.mean("whole")).isLessThan(user.mean("alone") - 0.01);
        for (String name : forms.keySet()) {
            assertThat(user.se(name)).as(name).containsExactly(user.se("whole"), within(1e-9));
        }
    }

    @Test
    @Tag("octave")
    void matlabsForms_allGiveThatScore_andAnOutputThatIsLeftOutIsNamed() throws IOException {
        List<List<String>> forms = List.of(
                List.of("pair", "[A, D]", "", "whole"),
                List.of("swapped", "[FBB, ... the digital stage\n FRF]", "FRF = A / 4; FBB = D * 4;", "whole"),
                List.of("celled", "o", "o.F_RF = A; o.F_BB = squeeze(num2cell(D, [1 2]));", "whole"),
                List.of("any", "varargout", "varargout = {A, D};", "whole"),
                List.of("stats", "[A, D, stats]", "stats.rounds = 3;", "whole"),
                List.of("one", "varargout", "varargout = {A};", "alone"),
                List.of("third", "[A, cost, D]", "cost = 1:3;", "whole"),
                List.of("effective", "[A, Heff]", "for k = 1:3, Heff(:, :, k) = H(:, :, k) * A; end", "alone"),
                List.of("costed", "[A, cost]", "cost = 1:3;", "alone"),
                List.of("unset", "[A, never]", "", "alone"));
        for (List<String> form : forms) {
            user.write("f_" + form.get(0) + ".m", MATLAB.formatted(form.get(1), "f_" + form.get(0), form.get(2)));
        }
        assertThat(run(forms.stream().map(form -> "f_" + form.get(0) + ".m").toList())
                        .err())
                .contains("f_costed: its output cost was ignored", "f_unset: its output never was ignored")
                .doesNotContain("f_one:", "f_pair:");
        for (List<String> form : forms) {
            assertThat(user.se("f_" + form.get(0))).as(form.get(0)).containsExactly(user.se(form.get(3)), within(1e-8));
        }
    }

    @Test
    @Tag("octave")
    void largeIntegersAndTypedOptions_arriveAsTheyWere() throws IOException {
        user.write("big.py", ScriptFolder.BEAMS + """
                BIG = {"a": np.array([[2**53 + 1, -2**63], [-3, 2**62 + 5]]), "b": np.uint64(2**64 - 1)}
                def train(channels, problem):
                    return BIG
                def design(h, p):
                    for name, value in BIG.items():
                        assert p.weights[name].dtype == value.dtype and p.weights[name].tolist() == value.tolist()
                    assert p.options == {"refine": False, "code": "007", "limit": np.inf}
                    return beams(h, 2)
                """);
        String big = "[int64(2)^53 + 1, intmin('int64'); -3, int64(2)^62 + 5]";
        user.write("large_train.m", "function w = large_train(channels, problem)\nw.a = " + big + ";\nend\n");
        user.write(
                "large.m",
                MATLAB.formatted(
                        "A",
                        "large",
                        "assert(isequal(problem.weights.a, " + big + "));"
                                + " assert(problem.options, struct('refine', false, 'code', '007', 'limit', Inf));"));
        String options = "options: {refine: off, code: '007', limit: .inf}";
        user.run("series: {big: {script: big.py, " + options + "}, large: {script: large.m, " + options + "}}")
                .ok();
    }

    @Test
    @Tag("octave")
    void aMatlabFile_thatIsSavedDuringARun_failsIt_andOneThatNoNameShowsIsFoundOut() throws IOException {
        user.write("../lib/gain.m", "function g = gain()\ng = 1;\nend\n");
        user.write("mine.m", MATLAB.formatted("A", "mine", "addpath(fliplr('bil/..')); A = A .^ gain();"));
        String spec = "series: {mine: {script: mine.m}}";
        user.run(spec).ok();
        user.write("../lib/gain.m", "function g = gain()\ng = 2;\nend\n");
        assertThat(user.run(spec).ok().err()).contains("1 runs computed", "gives other results");
        user.write("mine.m", MATLAB.formatted("A", "mine", "system('echo >> mine.m');"));
        assertThat(user.run(spec).failure()).contains("mine.m was changed while the command ran");
    }

    @Test
    void aScriptInAPackage_importsFromIt_alsoFromItsStoredCopy() throws IOException {
        user.write("mine/__init__.py", "");
        user.write("mine/sizes.py", "CHAINS = 2\n");
        user.write("mine/nets/__init__.py", "");
        user.write("mine/nets/parts.py", ScriptFolder.BEAMS);
        user.write("mine/nets/idea.py", """
                from .parts import beams
                from ..sizes import CHAINS
                import mine.sizes
                def design(h, problem):
                    return beams(h, min(CHAINS, mine.sizes.CHAINS))
                """);
        String spec = "series: {alone: {script: alone.py}, idea: {script: mine/nets/idea.py}}";
        user.run(spec).ok();
        assertThat(user.se("idea")).containsExactly(user.se("alone"));
        user.write("mine/sizes.py", "CHAINS = 2  # edited\n");
        assertThat(user.run(spec).ok().err()).contains("1 runs computed");
        assertThat(user.cli().run("audit", "--rerun", "--run-scripts").ok().out())
                .contains("3 runs came out identical");
    }

    /** Stand-ins with the libraries' seeding functions, and generators that start out at random, as theirs do. */
    @Test
    void librariesThatAreImportedLate_areSeededForEachChannel() throws IOException {
        String generator = "import random as r\nr.random()\nown = r.Random()\n";
        user.write("torch.py", generator + "manual_seed = own.seed\ndef set_num_threads(n): pass\n");
        user.write("tensorflow.py", generator + """
                from types import SimpleNamespace as N
                second = r.Random()
                random = N(set_seed=own.seed, get_global_generator=lambda: N(reset_from_seed=second.seed))
                """);
        user.write("idea.py", """
                import numpy as np
                def design(h, problem):
                    import tensorflow, torch
                    draws = [one.random() for one in (tensorflow.own, tensorflow.second, torch.own, torch.r)]
                    print(draws[0])
                    return np.exp(1j * np.prod(draws) * np.arange(16).reshape(8, 2))
                """);
        String spec = "series: {idea: {script: idea.py}}";
        assertThat(user.run(spec).ok().warnings()).isEmpty();
        assertThat(user.artifact("idea", "log.txt").lines()).hasSize(4).doesNotHaveDuplicates();
        assertThat(user.run(spec).ok().warnings()).isEmpty();
    }
}
