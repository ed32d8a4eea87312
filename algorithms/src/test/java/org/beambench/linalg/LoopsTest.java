package org.beambench.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.beambench.RandomStream;
import org.junit.jupiter.api.Test;

/** The same products in JVMs with and without the Vector API, and with vectors of each width. */
public class LoopsTest {
    /** Prints which loops ran, and a hash of their products at awkward sizes. */
    public static void main(String[] arguments) {
        long hash = 0;
        for (int seed = 0; seed < 150; seed++) {
            RandomStream random = RandomStream.of(seed, "loops", 0);
            ComplexMatrix left = random.phases(1 + random.integer(70), 1 + random.integer(40));
            int columns = 1 + random.integer(5);
            for (ComplexMatrix product : List.of(
                    left.times(random.phases(left.columns(), columns)),
                    left.adjointTimes(random.phases(left.rows(), columns)))) {
                for (int part = 0; part < 2 * columns; part++) {
                    hash = 31 * hash + Arrays.hashCode(product.part(part));
                }
            }
        }
        System.out.println(Products.LOOPS.getClass().getSimpleName() + " " + hash);
    }

    private static String run(String... options) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(options));
        command.add(LoopsTest.class.getName());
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
        assertThat(plain).startsWith("PlainLoops ");
        for (int bytes : List.of(16, 32, 64)) {
            assertThat(run("--add-modules=jdk.incubator.vector", "-XX:MaxVectorSize=" + bytes))
                    .isEqualTo(plain.replace("Plain", "Vector"));
        }
    }
}
