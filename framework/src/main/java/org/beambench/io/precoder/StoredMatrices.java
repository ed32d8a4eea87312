package org.beambench.io.precoder;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beambench.io.array.Item;
import org.beambench.io.array.Matches;
import org.beambench.io.array.ReadErrors;
import org.beambench.io.array.Variable;
import org.beambench.io.format.ArraySource;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;

/**
 * Matrices by channel, and perhaps by subcarrier: in one array, or in a cell for each channel. NumPy's last two axes
 * are the matrix. MATLAB's first two are, and the others follow in reverse.
 *
 * @param matches the array or the cells
 * @param rank the number of axes, the channels' included
 * @param cells whether each match is one channel's
 */
record StoredMatrices(Matches matches, int rank, boolean cells) {
    /** One of a design's arrays, if the file has it. */
    static Optional<StoredMatrices> in(ArraySource source, PrecoderArray wanted, int rank) throws IOException {
        String name =
                wanted.among(source.first().root().names(), ReadErrors::fault).orElse(null);
        return name == null ? Optional.empty() : Optional.of(named(source, name, rank));
    }

    static StoredMatrices named(ArraySource source, String name, int rank) throws IOException {
        boolean cells = source.first().root().member().apply(name) instanceof Item.Cells;
        Matches matches = source.gather(file -> name + (cells ? "{*}" : ""));
        if (matches.forms().stream()
                                .map(form -> form.array().shape())
                                .distinct()
                                .count()
                        > 1
                || IntStream.range(0, matches.count()).anyMatch(match -> matches.form(match) < 0)) {
            throw new IOException("the cells of " + name + " differ in shape, or some are empty");
        }
        return new StoredMatrices(matches, rank, cells);
    }

    /** The stored axis that is the i-th in NumPy's order. */
    private int axis(int i) {
        return !matches.matlab() ? i : i >= rank - 2 ? i - (rank - 2) : rank - 1 - i;
    }

    int length(int i) {
        return cells && i == 0
                ? matches.count()
                : (int) Math.min(
                        Integer.MAX_VALUE, matches.forms().get(0).array().length(axis(i)));
    }

    /** Whether it has no more axes than it should. */
    boolean hasRank() {
        int stored = matches.forms().get(0).array().shape().size();
        return matches.matlab() ? stored <= rank - (cells ? 1 : 0) : stored == rank;
    }

    ComplexMatrix matrix(int channel, int subcarrier) {
        Variable array = matches.get(cells ? channel : 0).orElseThrow();
        Variable.Values values = array.load();
        long start = (cells ? 0 : channel * array.stride(axis(0))) + subcarrier * array.stride(axis(1));
        long down = array.stride(axis(rank - 2));
        long across = array.stride(axis(rank - 1));
        ComplexMatrix matrix = new ComplexMatrix(length(rank - 2), length(rank - 1));
        for (int r = 0; r < matrix.rows(); r++) {
            for (int c = 0; c < matrix.columns(); c++) {
                long index = start + r * down + c * across;
                matrix.set(r, c, values.get(index, false), values.get(index, true));
            }
        }
        return matrix;
    }

    /** One channel's matrices on all subcarriers. */
    MatrixStack stack(int channel) {
        return MatrixStack.of(
                IntStream.range(0, length(1)).mapToObj(k -> matrix(channel, k)).toList());
    }

    Optional<String> mismatch(int... wanted) {
        Integer[] ordered = new Integer[rank];
        IntStream.range(0, rank).forEach(i -> ordered[axis(i)] = wanted[i]);
        return hasRank() && IntStream.range(0, rank).allMatch(i -> length(i) == wanted[i])
                ? Optional.empty()
                : Optional.of(matches.name() + " has the shape "
                        + matches.forms().get(0).array().shape()
                        + (cells ? " in each of " + matches.count() + " cells" : "") + ", and these channels need "
                        + List.of(ordered));
    }
}
