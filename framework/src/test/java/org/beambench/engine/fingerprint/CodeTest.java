package org.beambench.engine.fingerprint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.job.Job;
import org.beambench.spec.Specs;
import org.beambench.trial.Parts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Edits the product's real sources in memory, and sees which jobs' keys change. */
class CodeTest {
    private static final String SPEC = "series: {dbf: {}, omp: {}, ao: {}, mannet: {}, submannet: {}, rate-ascent: {},"
            + " clustered: {algorithm: dbf, channel_model: clustered}}";

    private static List<String> recomputedAfter(String type, String before, String after) {
        String name = "org.beambench." + type;
        assertThat(Sources.bundledText(name).orElseThrow()).contains(before);
        Code edited = new Code(
                Specs.RESOURCES,
                new Sources(file ->
                        Sources.bundledText(file).map(text -> file.equals(name) ? text.replace(before, after) : text)));
        Code original = new Code(Specs.RESOURCES);
        return Specs.load(SPEC).experiment().series().stream()
                .filter(series -> !edited.key(series.points().get(0).job())
                        .equals(original.key(series.points().get(0).job())))
                .map(Experiment.Series::id)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            design.baseline.Omp          | 4 * nrf * ns      | 5 * nrf * ns          | omp
            design.baseline.CentreUpdate | 24L               | 25L                   | ao
            design.mannet.SubManNet      | formula(1, 0)     | formula(1, 1)         | submannet
            design.variant.PhaseClimb    | MEMORY = 6        | MEMORY = 7            | rate-ascent
            design.mannet.Activation     | 1 / t             | 2 / t                 | mannet submannet
            training.Adam                | 0.999             | 0.99                  | mannet submannet
            design.Pursuit               | 1e-10             | 1e-11                 | omp mannet submannet
            linalg.LowRank               | record LowRank    | final record LowRank  | mannet submannet
            model.Clustered              | Math.sqrt(2)      | Math.sqrt(3)          | clustered
            linalg.Elementwise           | y[i] += a * x[i]  | y[i] -= a * x[i]      | all
            objective.Link               | Evaluator.optimum | 2 * Evaluator.optimum | all
            engine.compute.ChannelSet    | "design"          | "other"               | all
            """)
    void anEdit_recomputesAllThatUseIt_andNoOthers(String type, String before, String after, String series) {
        assertThat(recomputedAfter(type, before, after))
                .containsExactly(series.replace("all", "dbf omp ao mannet submannet rate-ascent clustered")
                        .split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            linalg.Elementwise       | Element-wise     | The
            linalg.Elementwise       | y[i] += a * x[i] | y[i]  +=  a*x[i] /* faster */
            Feasibility              | chains, not 1    | chains" + " instead of one
            objective.HybridReceiver | 1024             | 512
            io.format.Npy            | 1 << 16          | 1 << 17
            measure.Quantities       | Beam gain        | Gain
            engine.plan.Runner       | Computing        | Doing
            """)
    void aCommentALayoutAMessageOrUnusedCode_recomputesNothing(String type, String before, String after) {
        assertThat(recomputedAfter(type, before, after)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            linalg.VectorLoops                | dbf
            linalg.VectorBlocks               | dbf
            linalg.VectorHalfBlocks           | dbf
            linalg.VectorElementwise          | dbf
            simd.Vectors                      | dbf
            linalg.VectorSingleLoops          | mannet
            design.mannet.VectorLayerLoops    | mannet
            design.mannet.VectorTwoChainLoops | mannet
            """)
    void anEditToAVectorKernel_recomputes(String type, String series) {
        assertThat(recomputedAfter(type, "final class", "class")).contains(series);
    }

    private static Set<String> span(Job job) {
        return new Code(Specs.RESOURCES)
                .span(job).stream()
                        .filter(name -> name.startsWith(Sources.OURS))
                        .map(name -> name.substring(Sources.OURS.length()))
                        .collect(Collectors.toSet());
    }

    @Test
    void thePlainestRun_spansOnlyWhatComputesIt() {
        assertThat(span(Specs.job("series: [dbf]")))
                .contains("design.baseline.FullyDigital", "Evaluator", "model.Sparse", "linalg.Eigen")
                .noneMatch(name -> name.matches("(io|engine.script|design.mannet|training)\\..*"))
                .hasSizeLessThanOrEqualTo(100);
    }

    @Test
    void anActivationPlot_spansTheFunctionThatItDraws() {
        assertThat(span(Specs.job("{plot: {kind: activation}, sweep: {key: x, values: [0, 1]}, series: {psi: {}}}")))
                .contains("design.mannet.Activation");
    }

    @Test
    void aScript_restsOnTheConventionsOfPrecoders_butNotOnTheFileFormats() {
        Scope script = new Scope(false, true, false);
        assertThat(script.counts("org.beambench.io.precoder.PrecoderScaling")).isTrue();
        assertThat(script.counts("org.beambench.io.format.Npy")).isFalse();
    }

    @Test
    void whatTheScopeLists_exists() {
        assertThat(Stream.of(Scope.NEVER, Scope.WITH_FILES, Scope.WITH_SCRIPT, Scope.WITH_TRAINING)
                        .flatMap(List::stream))
                .allMatch(name -> Stream.of(name, name + ".package-info")
                        .anyMatch(
                                file -> Sources.bundledText(Sources.OURS + file).isPresent()));
    }

    /** The scope leaves the code of trainings out of such runs, so they must not call it. */
    @Test
    void builtInPartsWithoutATrainer_useNoCodeOfTrainings() {
        Parts parts = Specs.RESOURCES.parts();
        List<String> roots = Stream.of(
                        parts.algorithms().all().stream()
                                .filter(one -> one.trainer().isEmpty()),
                        parts.channelModels().all().stream(),
                        parts.hardware().all().stream(),
                        parts.objectives().all().stream())
                .flatMap(kind -> kind.map(part -> part.getClass().getName()))
                .toList();
        Pattern use = Pattern.compile("(\\.|::)(compressed|trainer)\\b|\\bSingle(Stack|Matrix)\\b");
        assertThat(Sources.bundled()
                        .hashes(roots, new Scope(false, false, false)::counts)
                        .keySet())
                .filteredOn(name ->
                        Sources.bundledText(name).filter(use.asPredicate()).isPresent())
                .containsExactly("org.beambench.Target", "org.beambench.linalg.WideStack");
    }

    @Test
    void aTimingAndAnEvaluation_ofOneSetup_haveOneFingerprint() {
        Code code = new Code(Specs.RESOURCES);
        Job evaluation = Specs.job("series: [mannet]");
        assertThat(code.provenance(new Job.Timing(evaluation.trial().orElseThrow()))
                        .sameCode(code.provenance(evaluation)))
                .isTrue();
    }

    @Test
    void aSourceFile_isReadAsJavaReadsIt() {
        Function<String, SourceFile> file =
                body -> SourceFile.parse("package a.b; import c.d.E; import f.G; class H { " + body + " }");
        assertThat(file.apply("E e; I i; j.k.L l; /* M */ String s = \"N\";").references())
                .containsExactlyInAnyOrder("a.b.H", "c.d.E", "a.b.I", "j.k.L", "a.b.String");
        assertThat(Stream.of(
                                "s = \"// a\";",
                                "s = \"// b\";",
                                "c = '\"'; d = 1;",
                                "c = '\"'; d = 2;",
                                "x = a - -b;",
                                "x = a--b;")
                        .map(body -> file.apply(body).hash()))
                .doesNotHaveDuplicates();
    }

    @Test
    void anEditToACdlTable_changesTheFingerprint() {
        Code edited = new Code(
                Specs.RESOURCES,
                new Sources(file -> Sources.bundledText(file)
                        .map(text -> file.endsWith("cdl.Profile") ? text.replace("-13.4", "-13.5") : text)));
        Job job = Specs.job("channel_model: cdl|series: [dbf]");
        assertThat(edited.provenance(job)).isNotEqualTo(new Code(Specs.RESOURCES).provenance(job));
        Job other = Specs.job("series: [dbf]");
        assertThat(edited.provenance(other)).isEqualTo(new Code(Specs.RESOURCES).provenance(other));
    }
}
