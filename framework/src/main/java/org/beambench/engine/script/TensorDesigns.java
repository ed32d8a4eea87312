package org.beambench.engine.script;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.Precoders;
import org.beambench.io.precoder.PrecoderArray;
import org.beambench.io.precoder.PrecoderScaling;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.WideStack;
import org.beambench.support.error.Suggestions;

/** Turns what a script's design function returned into a {@link Design}, or says which shape was expected. */
final class TensorDesigns {
    /** How far a power may be from a usual one, in an array whose name does not say that it is a precoder. */
    private static final double POWER_TOLERANCE = 0.01;

    private final Map<PrecoderArray, Tensor> arrays = new EnumMap<>(PrecoderArray.class);
    private final Map<String, Tensor> controls = new TreeMap<>();
    private final Dimensions size;
    private final Language language;
    private final Consumer<String> caveats;

    /**
     * Finds out which array is which.
     *
     * @param outputs the names of a MATLAB function's outputs in order, or none if the script named its arrays itself
     * @param controlNames the names of the controls that hardware can have
     * @param caveats hears of what was converted or left out
     */
    TensorDesigns(
            Map<String, Tensor> returned,
            List<String> outputs,
            Set<String> controlNames,
            Dimensions size,
            Language language,
            Consumer<String> caveats) {
        this.size = size;
        this.language = language;
        this.caveats = caveats;
        for (PrecoderArray array : PrecoderArray.values()) {
            array.among(returned.keySet(), ScriptException::new)
                    .map(returned::get)
                    .ifPresent(tensor -> arrays.put(array, tensor));
        }
        PrecoderArray.controlsAmong(returned.keySet(), controlNames)
                .forEach((control, name) -> controls.put(control, Objects.requireNonNull(returned.get(name))));
        List<Tensor> rest = (outputs.isEmpty() ? returned.keySet() : outputs)
                .stream()
                        .flatMap(name -> Stream.ofNullable(returned.get(name)))
                        .filter(tensor -> !arrays.containsValue(tensor) && !controls.containsValue(tensor))
                        .toList();
        for (Tensor array : rest) {
            String name = array.header().name();
            if (outputs.isEmpty()) {
                throw new ScriptException("it returned \"" + name + "\"; "
                        + PrecoderArray.named(name)
                                .map(twice -> "that is a second " + twice.key())
                                .orElseGet(() -> Suggestions.forName(
                                        name,
                                        Stream.concat(
                                                        Stream.of(PrecoderArray.values())
                                                                .map(PrecoderArray::key),
                                                        controlNames.stream())
                                                .toList())));
            }
            placeOf(array, outputs.size())
                    .ifPresentOrElse(
                            place -> arrays.put(place, array),
                            () -> caveats.accept("its output " + name
                                    + " was ignored; if it belongs to the design, name it FBB, WRF, WBB or "
                                    + String.join(" or ", controlNames)));
        }
    }

    /**
     * What an output of another name is. A MATLAB function may also give its gains or its effective channel, which can
     * have the shape of digital precoders. So those must also have their power, and combiners must be the last two of
     * four.
     */
    private Optional<PrecoderArray> placeOf(Tensor array, int outputs) {
        List<Integer> shape = array.header().shape();
        if (!arrays.containsKey(PrecoderArray.ANALOG)) {
            return Optional.of(PrecoderArray.ANALOG);
        } else if (!arrays.containsKey(PrecoderArray.DIGITAL)) {
            return Optional.of(PrecoderArray.DIGITAL).filter(place -> likeDigitalPrecoders(array));
        } else if (!arrays.containsKey(PrecoderArray.ANALOG_COMBINER)) {
            return Optional.of(PrecoderArray.ANALOG_COMBINER)
                    .filter(place -> outputs == 4
                            && shape.size() == 2
                            && shape.get(0) == size.rxAntennas()
                            && oneModulus(array));
        }
        return Optional.of(PrecoderArray.DIGITAL_COMBINER)
                .filter(place -> !arrays.containsKey(place)
                        && array.hasShape(List.of(size.subcarriers(), receiveChains(), size.streams())));
    }

    /** Whether it has their shape, and one power on all subcarriers. On a single one, that must be Ns or 1. */
    private boolean likeDigitalPrecoders(Tensor array) {
        if (!array.hasShape(List.of(size.subcarriers(), size.rfChains(), size.streams()))) {
            return false;
        }
        double[] powers = new Precoders.Hybrid(
                        matrices(PrecoderArray.ANALOG, "Nt", size.txAntennas(), "NRF", size.rfChains(), false)
                                .get(0),
                        MatrixStack.of(IntStream.range(0, size.subcarriers())
                                .mapToObj(k -> array.matrix(k, size.rfChains(), size.streams()))
                                .toList()))
                .powers();
        return !controls.isEmpty()
                || (powers.length == 1 ? DoubleStream.of(1, size.streams()) : DoubleStream.of(powers[0]))
                        .anyMatch(usual ->
                                Arrays.stream(powers).allMatch(power -> Math.abs(power / usual - 1) < POWER_TOLERANCE));
    }

    /** Whether all its entries that are not zero have one modulus, as phase shifters have. */
    private static boolean oneModulus(Tensor array) {
        int count = array.header().shape().get(0) * array.header().shape().get(1);
        ComplexMatrix entries = array.matrix(0, count, 1);
        DoubleSummaryStatistics powers = IntStream.range(0, count)
                .mapToDouble(i -> entries.squaredModulus(i, 0))
                .filter(power -> power != 0)
                .summaryStatistics();
        return powers.getMax() / powers.getMin() - 1 < POWER_TOLERANCE;
    }

    /**
     * Only a fully digital design goes without an analog precoder. A combiner's chains are checked with the hardware.
     */
    Design design(Architecture architecture, CommonFactors factors) {
        if (architecture == Architecture.FULLY_DIGITAL) {
            List<ComplexMatrix> precoders =
                    matrices(PrecoderArray.DIGITAL, "Nt", size.txAntennas(), "Ns", size.streams(), true);
            return Design.of(new Precoders.FullyDigital(WideStack.ofAdjoints(precoders.size(), precoders::get)));
        }
        Design design = end(
                PrecoderArray.ANALOG, PrecoderArray.DIGITAL, "Nt", size.txAntennas(), "NRF", size.rfChains(), factors);
        for (Map.Entry<String, Tensor> control : controls.entrySet()) {
            design = design.withControl(control.getKey(), rows(control.getValue()));
        }
        if (!arrays.containsKey(PrecoderArray.ANALOG_COMBINER) && !arrays.containsKey(PrecoderArray.DIGITAL_COMBINER)) {
            return design;
        }
        return design.withCombiner(end(
                PrecoderArray.ANALOG_COMBINER,
                PrecoderArray.DIGITAL_COMBINER,
                "Nr",
                size.rxAntennas(),
                "chains",
                receiveChains(),
                factors));
    }

    /** A number or a vector is one row. The hardware checks the shape. */
    private double[][] rows(Tensor control) {
        List<Integer> shape = control.header().shape();
        if (shape.size() > 2 || shape.contains(0)) {
            throw new ScriptException(
                    control.header().name() + " has the shape " + language.written(shape) + ", and must be a matrix");
        }
        control.requireFinite();
        return PrecoderArray.realRows(control.matrix(
                0, shape.size() == 2 ? shape.get(0) : 1, shape.isEmpty() ? 1 : shape.get(shape.size() - 1)));
    }

    private int receiveChains() {
        List<Integer> shape = required(PrecoderArray.ANALOG_COMBINER).header().shape();
        return shape.size() == 2 ? Math.max(1, shape.get(1)) : size.rfChains();
    }

    private Design end(
            PrecoderArray analog,
            PrecoderArray digital,
            String antennasName,
            int antennas,
            String chainsName,
            int chains,
            CommonFactors factors) {
        ComplexMatrix phases = matrices(analog, antennasName, antennas, chainsName, chains, false)
                .get(0);
        MatrixStack stages = arrays.containsKey(digital)
                ? MatrixStack.of(matrices(digital, chainsName, chains, "Ns", size.streams(), true))
                : null;
        // A combiner has no power limit, and behind further controls the power depends on the hardware.
        boolean limited = digital == PrecoderArray.DIGITAL && controls.isEmpty();
        PrecoderScaling scaling =
                new PrecoderScaling(1, channel -> phases, limited && stages != null ? channel -> stages : null);
        factors.require("the modulus of " + analog.key(), size, scaling.modulus());
        if (limited && stages != null) {
            factors.require("the power over Ns", size, scaling.power());
        }
        scaling.conversions(required(analog).header().name()).forEach(caveats);
        return scaling.design(phases, stages);
    }

    private Tensor required(PrecoderArray wanted) {
        Tensor array = arrays.get(wanted);
        if (array == null) {
            throw new ScriptException("it returned no " + wanted.key());
        }
        return array;
    }

    /** One matrix, or one for each subcarrier. */
    private List<ComplexMatrix> matrices(
            PrecoderArray wanted, String rowsName, int rows, String columnsName, int columns, boolean stacked) {
        Tensor array = required(wanted);
        int count = stacked ? size.subcarriers() : 1;
        array.requireShape(
                stacked ? List.of(count, rows, columns) : List.of(rows, columns),
                stacked ? List.of("K", rowsName, columnsName) : List.of(rowsName, columnsName),
                language);
        return IntStream.range(0, count)
                .mapToObj(k -> array.matrix(k, rows, columns))
                .toList();
    }
}
