package org.beambench.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beambench.engine.compute.PluginJars;
import org.beambench.engine.compute.Resources;
import org.beambench.record.experiment.Spec;
import org.beambench.record.store.RunStore;
import org.beambench.support.error.BadInputException;

/** Keeps a file that a command writes from replacing one of its inputs, or a run store. No flag lifts this. */
final class Outputs {
    private static final byte[] SQLITE = "SQLite format 3\0".getBytes(StandardCharsets.US_ASCII);
    private static final Pattern STORE =
            Pattern.compile("(?i)" + Pattern.quote(RunStore.FILE) + "(-wal|-shm|-journal)?");

    private Outputs() {}

    /** Files are compared by identity, so links of any kind and other spellings of a path are seen through. */
    static void requireHarmless(Path output, Collection<Path> inputs) {
        try {
            boolean exists = Files.exists(output);
            if (STORE.matcher(String.valueOf(output.getFileName())).matches()
                    || (exists
                            && STORE.matcher(String.valueOf(output.toRealPath().getFileName()))
                                    .matches())
                    || (Files.isRegularFile(output) && Files.isReadable(output) && database(output))) {
                throw new BadInputException(output + " is a run store or another database; choose another name");
            } else if (exists && !Files.isRegularFile(output)) {
                throw new BadInputException(output + " is not a plain file; choose another name");
            }
            Path folder = output.toAbsolutePath().getParent();
            for (Path input : inputs) {
                if (Files.isDirectory(input)
                        && folder != null
                        && Files.exists(folder)
                        && Files.isSameFile(input, folder)) {
                    throw new BadInputException(
                            "writing " + output + " would add it to the input " + input + "; choose another folder");
                }
                if (exists && Files.exists(input) && Files.isSameFile(input, output)) {
                    throw new BadInputException(
                            "writing " + output + " would replace the input " + input + "; choose another name");
                }
            }
        } catch (IOException e) {
            throw BadInputException.forFile("check", output, e);
        }
    }

    /** Refuses an output that would replace a spec, or a file that the spec reads. */
    static void requireHarmless(Path output, Spec spec, Resources resources, PluginOption plugins) {
        requireHarmless(
                output,
                Stream.of(spec.files(), resources.files().registered(), PluginJars.withLibraries(plugins.jars()))
                        .flatMap(Collection::stream)
                        .toList());
    }

    static void requireFree(Path output, boolean force) {
        if (Files.exists(output, LinkOption.NOFOLLOW_LINKS) && !force) {
            throw new BadInputException(output + " exists; choose another name, or add --force to replace it");
        }
    }

    private static boolean database(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(SQLITE.length), SQLITE);
        }
    }
}
