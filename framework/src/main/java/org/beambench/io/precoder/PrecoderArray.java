package org.beambench.io.precoder;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.linalg.ComplexMatrix;

/** The arrays of a design. Each goes by several names, in any case and with or without underscores. */
public enum PrecoderArray {
    ANALOG("frf|fa|fanalog"),
    DIGITAL("fbb|fd|fdigital"),

    ANALOG_COMBINER("wrf"),
    DIGITAL_COMBINER("wbb");

    private final String otherNames;

    PrecoderArray(String otherNames) {
        this.otherNames = otherNames;
    }

    /** Our own name for it. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The array that a name stands for, if any. */
    public static Optional<PrecoderArray> named(String name) {
        return Stream.of(values())
                .filter(array -> array.isOwn(name) || plain(name).matches(array.otherNames))
                .findFirst();
    }

    /**
     * Its name among some names. Our own goes before the others.
     *
     * @param fault makes the exception for a tie
     */
    public Optional<String> among(Collection<String> names, Function<String, RuntimeException> fault) {
        List<String> found = names.stream()
                .filter(name -> named(name).equals(Optional.of(this)))
                .toList();
        List<String> best =
                found.stream().filter(name -> found.size() == 1 || isOwn(name)).toList();
        if (!found.isEmpty() && best.size() != 1) {
            throw fault.apply(
                    "it has " + String.join(" and ", found) + ", so which is meant is not known; keep only one");
        }
        return best.stream().findFirst();
    }

    /** For each control that is among some names, the name that it has there. */
    public static SortedMap<String, String> controlsAmong(Collection<String> names, Set<String> controls) {
        SortedMap<String, String> found = new TreeMap<>();
        for (String control : controls) {
            names.stream()
                    .filter(name -> plain(name).equals(plain(control)))
                    .min(Comparator.comparing(name -> !name.equals(control)))
                    .ifPresent(name -> found.put(control, name));
        }
        return found;
    }

    private boolean isOwn(String name) {
        return plain(name).equals(plain(key()));
    }

    private static String plain(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }

    /** A control, such as the delays, as a design holds it. */
    public static double[][] realRows(ComplexMatrix matrix) {
        double[][] rows = new double[matrix.rows()][matrix.columns()];
        IntStream.range(0, rows.length)
                .forEach(r -> Arrays.setAll(rows[r], c -> matrix.im(r, c) == 0 ? matrix.re(r, c) : Double.NaN));
        return rows;
    }
}
