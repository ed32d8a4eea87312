package org.beambench.engine.script;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.DiskFullException;

/** Temporary folders for workers and for copies of scripts. */
final class Folders {
    private Folders() {}

    static Path create() {
        try {
            return Files.createTempDirectory("beambench");
        } catch (IOException e) {
            throw failure(e);
        }
    }

    static DiskFullException failure(IOException cause) {
        return new DiskFullException(
                "cannot use the temporary folder " + System.getProperty("java.io.tmpdir") + " for a script: "
                        + BadInputException.reason(cause) + "; choose another with BEAMBENCH_OPTS=-Djava.io.tmpdir=DIR",
                cause);
    }

    /** Removes what it can, without following links. */
    static void remove(Path folder) {
        if (!Files.isSymbolicLink(folder)) {
            for (File inner : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
                remove(inner.toPath());
            }
        }
        folder.toFile().delete();
    }
}
