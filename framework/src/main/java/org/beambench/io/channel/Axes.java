package org.beambench.io.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beambench.io.array.OptionMismatchException;
import org.beambench.io.array.Variable;
import org.beambench.support.error.BadInputException;

/** What a channel array's axes mean, such as {@code channel,subcarrier,rx,part:2*tx}. */
final class Axes {
    static final String DEFAULT = "channel,subcarrier,rx,tx";
    static final String SIONNA_CIR = "sionna-cir";
    static final String CHANNEL = "channel";
    static final String SUBCARRIER = "subcarrier";
    static final String TAP = "tap";
    static final String RX = "rx";
    static final String TX = "tx";
    static final String PART = "part";
    static final String HELP = "name them in order with --axes (in a spec, channels.axes)";

    private static final String DROPPED = "_";
    private static final Map<String, String> PRESETS = new TreeMap<>(Map.of(
            "deepmimo",
            "channel,rx,tx,subcarrier",
            "quadriga",
            "rx,tx,subcarrier,channel",
            "sionna",
            "channel,_,rx,_,tx,_,subcarrier",
            SIONNA_CIR,
            "channel,_,rx,_,tx,tap,_"));
    private static final Pattern WORD = Pattern.compile(
            "(channel|subcarrier|tap|rx|tx|part|_)(?::([1-9]\\d{0,8}))?(?:(?<=_|_:\\d{1,9})=(\\d{1,9}))?");

    /** One name in the text, with the size that it states or else 0, and the index that it picks or else -1. */
    private record Word(String name, int size, int pick) {}

    /**
     * One of an array's axes, or one part of an axis that was split.
     *
     * @param name what it means
     * @param length how many elements lie along it
     * @param stride their distance in storage
     * @param pick the one that is read, if the axis is dropped
     */
    record Span(String name, int length, long stride, int pick) {}

    /** Where each entry of an array lies. Spans of one name count as one axis, whose slowest part is the first. */
    record Layout(List<Span> spans) {
        /** The length of an axis, which is 1 if the array does not have it. */
        int length(String name) {
            return spans.stream()
                    .filter(span -> span.name.equals(name))
                    .mapToInt(Span::length)
                    .reduce(1, Math::multiplyExact);
        }

        /** How far from its start an index along an axis lies. */
        long offset(String name, int index) {
            long offset = 0;
            int left = index;
            for (int i = spans.size() - 1; i >= 0; i--) {
                Span span = spans.get(i);
                if (span.name.equals(name)) {
                    offset += left % span.length * span.stride;
                    left /= span.length;
                }
            }
            return offset;
        }

        long[] offsets(String name) {
            return IntStream.range(0, length(name))
                    .mapToLong(index -> offset(name, index))
                    .toArray();
        }

        /** The place of a channel's first entry, after the choices along dropped axes. */
        long start(int channel) {
            return offset(CHANNEL, channel)
                    + spans.stream().mapToLong(span -> span.pick * span.stride).sum();
        }
    }

    private final String text;
    private final List<List<Word>> axes;

    Axes(String given) {
        String plain = given.strip().toLowerCase(Locale.ROOT);
        text = PRESETS.getOrDefault(plain, plain).replace(" ", "");
        axes = Arrays.stream(text.split(",", -1))
                .map(axis ->
                        Arrays.stream(axis.split("\\*", -1)).map(Axes::word).toList())
                .toList();
        for (String name : List.of(SUBCARRIER, TAP, RX, TX, PART)) {
            List<Word> same = axes.stream()
                    .flatMap(List::stream)
                    .filter(word -> word.name.equals(name))
                    .toList();
            if (same.size() > 1 && (name.equals(PART) || same.stream().allMatch(word -> word.size == 0))) {
                throw new BadInputException("the axis \"" + name
                        + "\" is named twice; to merge two axes of antennas, give one's size, as in tx:8,tx");
            }
        }
        if (!has(TX) || (has(TAP) && has(SUBCARRIER))) {
            throw new BadInputException(
                    "the axes \"" + given + "\" have " + (has(TX) ? "both tap and subcarrier" : "no tx"));
        } else if (axes.stream()
                .anyMatch(axis -> axis.stream().filter(word -> word.size == 0).count() > 1)) {
            throw new BadInputException("in the axes \"" + given
                    + "\", only one part of a split axis may leave its size open, as in part:2*tx");
        }
    }

    private static Word word(String text) {
        Matcher parts = WORD.matcher(text);
        if (!parts.matches()) {
            throw new BadInputException("the axis \"" + text + "\" is unknown; " + HELP
                    + ", from channel, subcarrier, tap, rx, tx, part and _," + " or give one of "
                    + String.join(", ", PRESETS.keySet()) + ", " + PathMatrices.PRESET);
        }
        return new Word(
                parts.group(1),
                parts.group(2) != null
                        ? Integer.parseInt(parts.group(2))
                        : parts.group(1).equals(PART) ? 2 : 0,
                Integer.parseInt(Objects.toString(parts.group(3), "-1")));
    }

    /** A preset's name for these axes, or else their list. */
    static String shortest(String list) {
        return PRESETS.entrySet().stream()
                .filter(preset -> preset.getValue().equals(list))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(list);
    }

    boolean has(String name) {
        return axes.stream().flatMap(List::stream).anyMatch(word -> word.name.equals(name));
    }

    /** Whether the array has this many axes. MATLAB drops trailing ones of length 1, and pads a vector with one. */
    boolean fits(Variable variable, boolean matlab) {
        List<Long> shape = variable.shape();
        return shape.size() == axes.size()
                || (matlab && shape.stream().skip(axes.size()).allMatch(length -> length == 1));
    }

    Layout layout(String name, Variable variable) {
        List<Span> spans = new ArrayList<>();
        for (int axis = 0; axis < axes.size(); axis++) {
            List<Word> words = axes.get(axis);
            long length = variable.length(axis);
            String which = "axis " + (axis + 1) + " of " + name + " has length " + length;
            double stated =
                    words.stream().mapToDouble(word -> Math.max(1, word.size)).reduce(1, (a, b) -> a * b);
            boolean open = words.stream().anyMatch(word -> word.size == 0);
            if (length > Integer.MAX_VALUE || (open ? length % stated != 0 : length != stated)) {
                throw new OptionMismatchException(which
                        + (words.size() == 1 && words.get(0).name.equals(PART)
                                ? ", but a part axis holds just the real and the imaginary part"
                                : ", which does not fit " + text.split(",", -1)[axis]));
            }
            long faster = length;
            for (Word word : words) {
                int size = word.size == 0 ? (int) (length / stated) : word.size;
                if (word.name.equals(DROPPED) && word.pick < 0 && size > 1) {
                    throw new OptionMismatchException(
                            which + ", so pick an index along it, from 0, by writing _=0 for its _ in " + this);
                } else if (word.pick >= size) {
                    throw new OptionMismatchException(which + ", so _=" + word.pick + " is past its end");
                }
                faster /= size;
                spans.add(new Span(word.name, size, faster * variable.stride(axis), Math.max(0, word.pick)));
            }
        }
        return new Layout(List.copyOf(spans));
    }

    @Override
    public String toString() {
        return text;
    }
}
