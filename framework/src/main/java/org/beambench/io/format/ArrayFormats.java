package org.beambench.io.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beambench.io.array.ArrayFile;
import org.beambench.io.array.Item;
import org.beambench.io.text.NumberCsv;
import org.beambench.io.text.TextFiles;
import org.beambench.support.error.BadInputException;

/** Tells a file's format by its content, and opens it. */
public final class ArrayFormats {
    private static final String SAVE_AGAIN =
            ", which is unsupported; load it there, and save it again with save('-v7', 'channels.mat')";

    private ArrayFormats() {}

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
                                + EntriesCsv.COLUMNS + " or " + NumberCsv.PATH_COLUMNS)));
    }

    /** Opens the file if its first bytes name its format. */
    public static Optional<ArrayFile> marked(Path path) throws IOException {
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

    private static ArrayFile ofText(Path path, Item only) throws IOException {
        return new ArrayFile(false, ArrayFile.of(only).root(), () -> {}, TextFiles.endsWithinALine(path));
    }
}
