package org.beambench.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.beambench.Algorithm;
import org.beambench.Evaluator;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.Reference;
import org.beambench.Trainer;
import org.beambench.TrainingSet;
import org.beambench.Weights;
import org.beambench.design.mannet.Activation;
import org.beambench.design.mannet.ManNet;
import org.beambench.design.mannet.SubManNet;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;
import org.beambench.linalg.StackProducts;
import org.beambench.linalg.WideStack;
import org.junit.jupiter.api.Test;

/** The same work in JVMs with and without the Vector API, and with vectors of each width. */
public class TwinsTest {
    private static final List<String> LOOPS = List.of(
            "linalg.Products",
            "linalg.Kernels",
            "linalg.SingleMatrix",
            "design.mannet.Layer",
            "design.mannet.TwoChainPass");

    /** Prints how many sets of loops are twins, and a hash of products, trainings and designs at awkward sizes. */
    public static void main(String[] arguments) throws Exception {
        List<double[]> results = new ArrayList<>();
        for (int seed = 0; seed < 150; seed++) {
            RandomStream random = RandomStream.of(seed, "loops", 0);
            ComplexMatrix left = random.phases(1 + random.integer(70), 1 + random.integer(40));
            int columns = 1 + random.integer(5);
            ComplexMatrix zeros = left.copy();
            zeros.scaleColumn(0, 0);
            zeros.projectToUnitModulus();
            StackProducts single = WideStack.ofAdjoints(32 + random.integer(9), k -> random.phases(left.rows(), 1))
                    .compressed();
            for (ComplexMatrix product : List.of(
                    zeros,
                    left.times(random.phases(left.columns(), columns)),
                    left.adjointTimes(random.phases(left.rows(), columns)),
                    WideStack.ofAdjoints(9, k -> random.phases(left.rows(), 2))
                            .forRepeatedUse()
                            .times(random.phases(left.rows(), columns))
                            .get(8),
                    single.summedAdjointTimes(single.times(random.phases(left.rows(), columns))))) {
                IntStream.range(0, 2 * product.columns())
                        .mapToObj(product::part)
                        .forEach(results::add);
            }
        }
        for (Algorithm<?> algorithm : List.of(new ManNet(), new SubManNet())) {
            for (IntFunction<Problem> problems : List.<IntFunction<Problem>>of(
                    index -> Reference.randomProblem(index, 42, 2, 37, 3, 2),
                    index -> Reference.randomProblem(index, 22, 2, 17, 2, 2))) {
                Weights weights = train(algorithm.trainer().orElseThrow(), problems, results);
                long before = Flops.total();
                double se = Evaluator.spectralEfficiency(problems.apply(9).withWeights(weights), algorithm);
                results.add(new double[] {se, Flops.total() - before});
            }
        }
        results.add(IntStream.range(-50, 51)
                .mapToDouble(i -> 0.01 * i * Math.abs(i))
                .toArray());
        Activation.TANH.apply(1, results.get(results.size() - 1));
        int twins = 0;
        for (String holder : LOOPS) {
            Field loops = Class.forName("org.beambench." + holder).getDeclaredField("LOOPS");
            loops.setAccessible(true);
            twins += loops.get(null).toString().contains(".Vector") ? 1 : 0;
        }
        System.out.println(twins + " " + Arrays.deepHashCode(results.toArray()));
    }

    private static <S extends Record> Weights train(
            Trainer<S> trainer, IntFunction<Problem> problems, List<double[]> losses) {
        return trainer.train(
                TrainingSet.of(2, problems, 0), trainer.defaults(), (loss, done) -> losses.add(new double[] {loss}));
    }

    private static String run(String... options) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(options));
        command.add(TwinsTest.class.getName());
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        assertThat(process.waitFor()).isZero();
        return output.substring(output.lastIndexOf('\n') + 1);
    }

    @Test
    void vectorsOfEveryWidth_giveThePlainLoopsBits() throws Exception {
        String plain = run();
        assertThat(plain).startsWith("0 ");
        for (int bytes : List.of(16, 32, 64)) {
            assertThat(run("--add-modules=jdk.incubator.vector", "-XX:MaxVectorSize=" + bytes))
                    .isEqualTo(LOOPS.size() + plain.substring(1));
        }
    }
}
