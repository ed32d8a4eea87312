package org.beambench.io.array;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.DiskFullException;

/** Turns what goes wrong in reading a file into an error that names the file. */
public final class ReadErrors {
    private ReadErrors() {}

    /**
     * Work on a file.
     *
     * @param <T> what it gives
     */
    @FunctionalInterface
    public interface Reading<T> {
        T read() throws IOException;
    }

    public static void requirePlain(Path path) {
        if (Files.exists(path)
                && !Files.isDirectory(path)
                && (!Files.isRegularFile(path) || path.toFile().length() > MappedBytes.MAX_BYTES)) {
            throw new BadInputException(
                    path + " is not a plain file of at most " + (MappedBytes.MAX_BYTES >> 30) + " GB");
        }
    }

    /** A fault in a file's content, for {@link #guarded} to report. */
    public static UncheckedIOException fault(String message) {
        return new UncheckedIOException(new IOException(message));
    }

    /** Turns any fault of a reader into one line. The libraries meet a damaged file with all kinds of exceptions. */
    public static <T> T guarded(Path path, Reading<T> reading) {
        try {
            return reading.read();
        } catch (BadInputException | DiskFullException e) {
            throw e;
        } catch (IOException e) {
            throw unreadable(path, e);
        } catch (UncheckedIOException e) {
            throw unreadable(path, Objects.requireNonNull(e.getCause()));
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError | InternalError e) {
            throw new BadInputException(
                    "cannot read " + path + ": it is damaged, cut short, or too large for the heap"
                            + (e.getMessage() == null ? "" : " (" + e.getMessage() + ")"),
                    e);
        }
    }

    public static BadInputException unreadable(Path path, IOException cause) {
        return BadInputException.forFile(
                "read", path, cause instanceof EOFException ? new IOException("it is cut short", cause) : cause);
    }
}
