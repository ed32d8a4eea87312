package org.beambench.script;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.Precoders;
import org.beambench.error.Suggestions;
import org.beambench.files.PrecoderFile;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.WideStack;

/** Turns what a script's design function returned into a {@link Design}, or says which shape was expected. */
final class TensorDesigns {
    private static final String DELAYS = PrecoderFile.DELAYS;
    private static final List<String> NAMES = List.of(
            PrecoderFile.ANALOG,
            PrecoderFile.DIGITAL,
            DELAYS,
            PrecoderFile.ANALOG_COMBINER,
            PrecoderFile.DIGITAL_COMBINER);

    private final Map<String, Tensor> arrays;
    private final Dimensions size;
    private final Language language;

    TensorDesigns(Map<String, Tensor> arrays, Dimensions size, Language language) {
        this.arrays = arrays;
        this.size = size;
        this.language = language;
    }

    /**
     * Only a fully digital design goes without an analog precoder. A combiner's chains are checked with the hardware.
     */
    Design design(Architecture architecture) {
        for (String name : arrays.keySet()) {
            if (!NAMES.contains(name)) {
                throw new ScriptException("it returned \"" + name + "\"; " + Suggestions.forName(name, NAMES));
            }
        }
        if (architecture == Architecture.FULLY_DIGITAL) {
            List<ComplexMatrix> precoders =
                    matrices(PrecoderFile.DIGITAL, "Nt", size.txAntennas(), "Ns", size.streams(), true);
            return Design.of(new Precoders.FullyDigital(WideStack.ofAdjoints(precoders.size(), precoders::get)));
        }
        Design design = end(PrecoderFile.ANALOG, PrecoderFile.DIGITAL, "Nt", size.txAntennas(), "NRF", size.rfChains());
        Tensor delays = arrays.get(DELAYS);
        if (delays != null) {
            int columns = size.rfChains();
            ComplexMatrix matrix = matrices(
                            DELAYS, "D", Math.max(1, delays.values().length / columns), "NRF", columns, false)
                    .get(0);
            design = design.withControl(DELAYS, PrecoderFile.realRows(matrix));
        }
        if (!arrays.containsKey(PrecoderFile.ANALOG_COMBINER) && !arrays.containsKey(PrecoderFile.DIGITAL_COMBINER)) {
            return design;
        }
        List<Integer> shape = required(PrecoderFile.ANALOG_COMBINER).header().shape();
        int chains = shape.size() == 2 ? Math.max(1, shape.get(1)) : size.rfChains();
        return design.withCombiner(end(
                PrecoderFile.ANALOG_COMBINER,
                PrecoderFile.DIGITAL_COMBINER,
                "Nr",
                size.rxAntennas(),
                "chains",
                chains));
    }

    private Design end(
            String analog, String digital, String antennasName, int antennas, String chainsName, int chains) {
        ComplexMatrix phases = matrices(analog, antennasName, antennas, chainsName, chains, false)
                .get(0);
        return arrays.containsKey(digital)
                ? Design.of(new Precoders.Hybrid(
                        phases, MatrixStack.of(matrices(digital, chainsName, chains, "Ns", size.streams(), true))))
                : Design.of(phases);
    }

    private Tensor required(String name) {
        Tensor array = arrays.get(name);
        if (array == null) {
            throw new ScriptException("it returned no " + name);
        }
        return array;
    }

    /** One matrix, or one for each subcarrier. MATLAB drops an axis of one subcarrier. */
    private List<ComplexMatrix> matrices(
            String name, String rowsName, int rows, String columnsName, int columns, boolean stacked) {
        Tensor array = required(name);
        int count = stacked ? size.subcarriers() : 1;
        List<Integer> shape = array.header().shape();
        List<Integer> expected = stacked ? List.of(count, rows, columns) : List.of(rows, columns);
        if (!shape.equals(expected) && !(count == 1 && shape.equals(List.of(rows, columns)))) {
            throw new ScriptException(
                    name + " has the shape " + written(shape) + ", and " + written(expected) + " was expected: "
                            + written(stacked ? List.of("K", rowsName, columnsName) : List.of(rowsName, columnsName)));
        } else if (!Arrays.stream(array.values()).allMatch(Double::isFinite)) {
            throw new ScriptException(name + " holds NaN or infinity");
        }
        return IntStream.range(0, count)
                .mapToObj(k -> array.matrix(k, rows, columns))
                .toList();
    }

    /** A shape as the script's language shows it. */
    private String written(List<?> shape) {
        if (language == Language.PYTHON || shape.size() < 2) {
            return shape.toString();
        }
        List<Object> axes = new ArrayList<>(shape);
        Collections.reverse(axes);
        Collections.swap(axes, 0, 1);
        return axes.stream().map(String::valueOf).collect(Collectors.joining(", ", "(", ")"));
    }
}
