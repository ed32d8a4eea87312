package org.beambench.support.system;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import org.beambench.support.error.DiskFullException;

/** Writes a file beside its place and then renames it, so that a crash or a full disk leaves the old one whole. */
public final class AtomicFile {
    /** Produces a file's content. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    public static void write(Path file, Content content) {
        Path partial = TemporaryNames.next(
                Objects.requireNonNull(file.toAbsolutePath().getParent()), "." + file.getFileName() + ".", ".partial");
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial), 1 << 16)) {
                partial.toFile().deleteOnExit();
                content.writeTo(out);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw DiskFullException.orBadPath("write", file, e);
        } finally {
            partial.toFile().delete();
        }
    }
}
