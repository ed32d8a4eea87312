package org.beambench.analysis.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.beambench.record.job.InputFile;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.ChangedInputException;
import org.beambench.support.text.Sha256;

/** The data files that logged scripts read, such as checkpoints. Runs record them by their hashes alone. */
public final class ScriptInputs {

    private ScriptInputs() {}

    /**
     * Those that are still at hand, in the store or where they lay, by their hashes. Each is read when it is asked for.
     *
     * @param warnings hears of the others
     */
    public static SortedMap<String, Supplier<byte[]>> atHand(RunStore store, Consumer<String> warnings) {
        SortedMap<String, Supplier<byte[]>> found = new TreeMap<>();
        Run.scriptData(store.ended()).forEach((hash, name) -> {
            Path place = store.inputLocations()
                    .of(new InputFile(name, hash))
                    .filter(Files::isRegularFile)
                    .filter(path -> Sha256.ofFile(path).equals(hash))
                    .orElse(null);
            if (store.artifacts().blob(hash).isPresent()) {
                found.put(hash, () -> store.artifacts().blob(hash).orElseThrow());
            } else if (place == null) {
                warnings.accept(name + " is left out: a run read a version of it that is no longer here");
            } else if (place.toFile().length() > Bundle.MAX_ENTRY_BYTES) {
                warnings.accept(name + " is left out, since it is over " + (Bundle.MAX_ENTRY_BYTES >> 20)
                        + " MB; a reviewer can " + "name it with --file");
            } else {
                found.put(hash, () -> read(place, hash));
            }
        });
        return found;
    }

    private static byte[] read(Path file, String hash) {
        try {
            byte[] content = Files.readAllBytes(file);
            if (!Sha256.of(content).equals(hash)) {
                throw new ChangedInputException(file);
            }
            return content;
        } catch (IOException e) {
            throw BadInputException.forFile("read", file, e);
        }
    }
}
