package org.beambench.record.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * What a timing depends on. It holds no host or user name, since runs are shared.
 *
 * @param cpu the processor's model
 * @param cores how many the JVM sees
 * @param os the system and its architecture
 * @param jvm its name and version
 */
public record Machine(String cpu, int cores, String os, String jvm) {
    private static final Machine CURRENT = new Machine(
            cpuModel(),
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.name") + " " + System.getProperty("os.arch"),
            System.getProperty("java.vm.name") + " " + Runtime.version());

    public static Machine current() {
        return CURRENT;
    }

    private static String cpuModel() {
        try {
            if (System.getProperty("os.name", "").startsWith("Mac")) {
                Process sysctl = new ProcessBuilder("sysctl", "-n", "machdep.cpu.brand_string").start();
                return new String(sysctl.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
            }
            return Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
                    .filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse("unknown CPU");
        } catch (IOException e) {
            return Objects.requireNonNullElse(System.getenv("PROCESSOR_IDENTIFIER"), "unknown CPU");
        }
    }

    public String describe() {
        return cpu + ", " + cores + " cores, " + os + ", " + jvm;
    }
}
