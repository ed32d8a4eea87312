package org.beambench.io.channel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.io.array.ArrayFile;
import org.beambench.io.array.FileListing;
import org.beambench.io.array.OptionMismatchException;
import org.beambench.io.array.Variable;
import org.beambench.support.text.ShellWords;

/** Finds the plausible ways to read a file's arrays as channels. */
final class ReadingSuggestions {
    private static final int MAX_FOR_AN_ARRAY = 4;
    private static final int USUAL_RX_ANTENNAS = 16;
    private static final String BAND = "--set bandwidth_hz=100MHz --set subcarriers=64";
    private static final String ARRAYS = "--tx-array 8x4 --rx-array 2x1 --set carrier_hz=3.5GHz " + BAND;
    private static final List<Map.Entry<String, String>> TWINS = List.of(
            Map.entry("real", "imag"),
            Map.entry("Real", "Imag"),
            Map.entry("re", "im"),
            Map.entry("Re", "Im"),
            Map.entry("RE", "IM"),
            Map.entry("I", "Q"),
            Map.entry("r", "i"));

    /** Orders that are in use, the commoner first. A file from MATLAB is tried in the second list first. */
    private static final List<String> NUMPY = List.of(
            "channel,subcarrier,rx,tx",
            "channel,rx,tx,subcarrier",
            "channel,subcarrier,tx,rx",
            "channel,tx,rx,subcarrier",
            "subcarrier,rx,tx",
            "channel,rx,tx",
            "channel,tx,subcarrier",
            "channel,subcarrier,tx",
            "rx,tx",
            "channel,tx",
            "channel,_,rx,_,tx,_,subcarrier",
            "channel,channel,rx,_,tx,_,subcarrier",
            "channel,channel,rx,tx,subcarrier",
            "channel,channel,subcarrier,rx,tx",
            "channel,rx,_,tx,_,subcarrier",
            "tx");

    private static final List<String> MATLAB = List.of(
            "rx,tx,subcarrier,channel",
            "tx,rx,subcarrier,channel",
            "subcarrier,rx,tx,channel",
            "rx,tx,subcarrier",
            "rx,tx,channel",
            "tx,rx,subcarrier",
            "tx,rx,channel",
            "rx,tx",
            "tx,rx",
            "tx,channel",
            "rx,tx,subcarrier,channel,channel");
    private static final List<String> TAPS = List.of(
            "channel,_,rx,_,tx,tap,_",
            "channel,channel,rx,_,tx,tap,_",
            "channel,rx,_,tx,tap,_",
            "rx,tx,tap,channel",
            "channel,rx,tx,tap",
            "channel,tap,rx,tx",
            "rx,tx,tap",
            "tap,rx,tx");

    private final FileListing contents;
    private final boolean matlab;
    private final long files;

    ReadingSuggestions(FileListing contents, boolean matlab, long files) {
        this.contents = contents;
        this.matlab = matlab;
        this.files = files;
    }

    static Inspection.Reading ofPaths(String options) {
        return new Inspection.Reading(
                (options + " " + ARRAYS).strip(), "ray-traced paths; put in your own arrays and band");
    }

    /** Every way to read the file, starting with its largest arrays. */
    List<Inspection.Reading> all() {
        Stream<Inspection.Reading> paths = contents.arrays()
                .filter(entry -> entry.name().equals(entry.scope() + PathMatrices.NAMES.get(0))
                        && PathMatrices.NAMES.stream()
                                .allMatch(name -> named(entry.scope() + name).isPresent()))
                .map(entry -> ofPaths((entry.scope().isEmpty()
                                ? ""
                                : "--variable " + ShellWords.quote(entry.scope().replaceFirst(".$", "")) + " ")
                        + "--axes " + PathMatrices.PRESET));
        boolean complex =
                contents.arrays().anyMatch(entry -> entry.array().orElseThrow().complex());
        Stream<Inspection.Reading> arrays = contents.arrays()
                .filter(entry -> entry.array().orElseThrow().complex() == complex
                        && !PathMatrices.NAMES.contains(
                                entry.name().substring(entry.scope().length())))
                .sorted(Comparator.comparingDouble(entry -> -(double) entry.matches()
                        * Variable.elements(entry.array().orElseThrow().shape())))
                .limit(20)
                .flatMap(entry -> of(entry).limit(MAX_FOR_AN_ARRAY));
        return Stream.concat(paths, arrays).toList();
    }

    private Optional<Variable> named(String name) {
        return contents.arrays()
                .filter(entry -> entry.name().equals(name))
                .flatMap(entry -> entry.array().stream())
                .findFirst();
    }

    /** The name of the imaginary part that goes with a real one. */
    private Optional<String> twin(FileListing.Entry entry) {
        return TWINS.stream()
                .flatMap(pair -> Stream.of(
                                entry.name()
                                        .indexOf(pair.getKey(), entry.scope().length()),
                                entry.name().lastIndexOf(pair.getKey()))
                        .filter(at -> at >= 0)
                        .map(at -> entry.name().substring(0, at)
                                + pair.getValue()
                                + entry.name().substring(at + pair.getKey().length())))
                .filter(name -> named(name)
                        .filter(other ->
                                other.shape().equals(entry.array().orElseThrow().shape()))
                        .isPresent())
                .findFirst();
    }

    private Stream<Inspection.Reading> of(FileListing.Entry entry) {
        Variable array = entry.array().orElseThrow();
        Optional<String> twin = array.complex() ? Optional.empty() : twin(entry);
        if (!array.complex()
                && twin.isEmpty()
                && contents.arrays().limit(100).anyMatch(other -> twin(other).isPresent())) {
            return Stream.empty();
        }
        Optional<String> delays = ReadWarnings.delaysBeside(contents, entry.name(), array);
        String options = (entry.name().equals(ArrayFile.UNNAMED)
                        ? ""
                        : "--variable "
                                + ShellWords.quote(entry.name()
                                        + twin.map(name -> "," + name).orElse("")) + " ")
                + delays.map(name -> "--delays " + ShellWords.quote(name) + " ").orElse("");
        List<String> orders = delays.isPresent()
                ? TAPS
                : Stream.of(matlab ? MATLAB : NUMPY, matlab ? NUMPY : MATLAB)
                        .flatMap(List::stream)
                        .distinct()
                        .toList();
        Set<String> meanings = new HashSet<>();
        return orders.stream()
                .flatMap(order -> array.complex() || twin.isPresent() ? Stream.of(order) : withParts(order, array))
                .filter(order -> order.split(",", -1).length == array.shape().size())
                .map(order -> picking(order, array))
                .flatMap(order -> layout(order, array).stream()
                        .filter(layout -> layout.length(Axes.TX) > 1
                                && layout.length(Axes.RX) <= Math.min(USUAL_RX_ANTENNAS, layout.length(Axes.TX)))
                        .filter(layout -> delays.flatMap(this::named)
                                .map(own -> Taps.delayLayout(layout, own).isPresent())
                                .orElse(true))
                        .map(layout -> Map.entry(order, layout)))
                .sorted(Comparator.comparing(reading -> reading.getValue().length(Axes.RX) > 4))
                .map(reading -> new Inspection.Reading(
                        options + "--axes " + ShellWords.quote(Axes.shortest(reading.getKey()))
                                + (delays.isPresent() ? " " + BAND : ""),
                        meaning(reading.getValue(), entry.matches() * files, delays.isPresent())))
                .filter(reading -> meanings.add(reading.meaning()));
    }

    /** An order with a part axis at each place, or else with the parts side by side along its last axis. */
    private static Stream<String> withParts(String order, Variable array) {
        List<String> words = List.of(order.split(",", -1));
        Stream<String> own = IntStream.iterate(words.size(), at -> at >= 0, at -> at - 1)
                .mapToObj(at -> {
                    List<String> more = new ArrayList<>(words);
                    more.add(at, Axes.PART);
                    return String.join(",", more);
                });
        return array.shape().size() < 3
                ? own
                : Stream.concat(own, Stream.of(order.replaceFirst("(\\w+)$", "part:2*$1")));
    }

    /** Takes the first index along each dropped axis that has several. */
    private static String picking(String order, Variable array) {
        String[] words = order.split(",", -1);
        return IntStream.range(0, words.length)
                .mapToObj(axis -> words[axis].equals("_") && array.length(axis) > 1 ? "_=0" : words[axis])
                .collect(Collectors.joining(","));
    }

    private static Optional<Axes.Layout> layout(String order, Variable array) {
        try {
            return Optional.of(new Axes(order).layout("", array));
        } catch (OptionMismatchException e) {
            return Optional.empty();
        }
    }

    private static String meaning(Axes.Layout layout, long matches, boolean taps) {
        return matches * layout.length(Axes.CHANNEL) + " channels, "
                + (taps ? layout.length(Axes.TAP) + " taps, " : layout.length(Axes.SUBCARRIER) + " subcarriers, ")
                + layout.length(Axes.RX) + " rx x " + layout.length(Axes.TX) + " tx antennas"
                + (taps ? "; put in your own band" : "");
    }
}
