package org.beambench.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.DiskFullException;

/**
 * A file of named arrays, in a format that is told by its content.
 *
 * @param matlab whether MATLAB's habits apply: it drops trailing axes of length 1, and has no usual axis order
 * @param root its variables
 * @param resource what must stay open while they are loaded
 * @param openEnded whether it is text whose last line has no end
 */
record ArrayFile(boolean matlab, Item.Group root, Closeable resource, boolean openEnded) implements Closeable {
    /** The name of the array in a format that gives it none. */
    static final String UNNAMED = "array";

    /** How deep cells, structs and groups may lie in each other. */
    static final int MAX_DEPTH = 16;

    /** How many names a group may have. */
    static final int MAX_NAMES = 100_000;

    private static final String SAVE_AGAIN =
            ", which is unsupported; load it there, and save it again with save('-v7', 'channels.mat')";

    ArrayFile(boolean matlab, Item.Group root) {
        this(matlab, root, () -> {});
    }

    ArrayFile(boolean matlab, Item.Group root, Closeable resource) {
        this(matlab, root, resource, false);
    }

    private static ArrayFile ofText(Path path, Item only) throws IOException {
        return new ArrayFile(false, of(only).root, () -> {}, TextFiles.endsWithinALine(path));
    }

    static ArrayFile of(Item only) {
        return new ArrayFile(false, Item.Group.of(Map.of(UNNAMED, only)));
    }

    @FunctionalInterface
    interface Reading<T> {
        T read() throws IOException;
    }

    static ArrayFile open(Path path) throws IOException {
        Optional<ArrayFile> marked = marked(path);
        if (marked.isPresent()) {
            return marked.get();
        }
        Optional<NumberCsv> table = NumberCsv.open(path);
        if (table.isPresent()) {
            return ofText(path, EntriesCsv.read(table.get()).array());
        }
        return ofText(
                path,
                LiteralMatrix.read(path)
                        .orElseThrow(() -> new BadInputException(path
                                + " is not a NumPy, MATLAB or HDF5 file, nor a matrix of numbers,"
                                + " nor a CSV with the columns "
                                + EntriesCsv.COLUMNS + " or " + PathsCsv.COLUMNS)));
    }

    /** Opens the file if its first bytes name its format. */
    static Optional<ArrayFile> marked(Path path) throws IOException {
        String head;
        try (InputStream in = Files.newInputStream(path)) {
            head = new String(in.readNBytes(4096), StandardCharsets.ISO_8859_1);
        }
        if (Npy.starts(head)) {
            return Optional.of(Npy.array(path));
        } else if (head.startsWith("PK\3\4")) {
            return Optional.of(Npy.archive(path));
        } else if (IntStream.of(0, 512, 1024, 2048).anyMatch(offset -> head.startsWith("\211HDF\r\n\32\n", offset))) {
            return Optional.of(Hdf5.open(path, head.startsWith("MATLAB")));
        } else if (head.startsWith("MATLAB 7.3 MAT-file") && head.length() < 520) {
            throw new IOException("it is cut short within its header");
        } else if (head.startsWith("MATLAB") && (head.startsWith("IM", 126) || head.startsWith("MI", 126))) {
            return Optional.of(MatV5.open(path));
        }
        Optional<String> unread = unread(head);
        if (unread.isPresent()) {
            throw new IOException(unread.get());
        }
        return OctaveText.open(path);
    }

    /** The name of a format that we recognise from a file's first bytes, but do not read. */
    private static Optional<String> unread(String head) {
        if (head.isEmpty()) {
            return Optional.of("it is empty");
        } else if (head.length() < MatV5.HEADER_BYTES && head.matches("(?s)MATLAB \\d\\.\\d MAT-file.*")) {
            return Optional.of("it is cut short within its header");
        } else if (head.startsWith("version https://git-lfs")) {
            return Optional.of(
                    "it is a Git LFS pointer and not the data; fetch that with \"git lfs pull\" in its repository");
        } else if (head.startsWith("Octave-1-")) {
            return Optional.of("it is in Octave's binary format" + SAVE_AGAIN);
        } else if (head.matches("(?s)([\\x00-\\x34]\\x00{3}.{8}[\\x00\\x01]\\x00{3}[^\\x00]\\x00{3}"
                + "|\\x00\\x00[\\x03\\x04].{9}\\x00{3}[\\x00\\x01]\\x00{3}[^\\x00])[A-Za-z]\\w*\\x00.*")) {
            return Optional.of("it is in MATLAB's version 4 format (-v4)" + SAVE_AGAIN);
        }
        return head.matches("(?s)\\x80[\\x00-\\x05].*")
                ? Optional.of("it is a pickle, which is never read; save the array with numpy.save")
                : Optional.empty();
    }

    /** A fault in a file's content, for {@link #guarded} to report. */
    static UncheckedIOException fault(String message) {
        return new UncheckedIOException(new IOException(message));
    }

    /** Turns any fault of a reader into one line. The libraries meet a damaged file with all kinds of exceptions. */
    static <T> T guarded(Path path, Reading<T> reading) {
        try {
            return reading.read();
        } catch (BadInputException | DiskFullException e) {
            throw e;
        } catch (Misfit e) {
            throw new BadInputException(path + ": " + e.getMessage() + Inspection.advice(path), e);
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

    static BadInputException unreadable(Path path, IOException cause) {
        return BadInputException.forFile(
                "read", path, cause instanceof EOFException ? new IOException("it is cut short", cause) : cause);
    }

    @Override
    public void close() throws IOException {
        resource.close();
    }
}
