package org.beambench.io.channel;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beambench.channel.Channel;
import org.beambench.io.array.Matches;
import org.beambench.io.array.OptionMismatchException;
import org.beambench.io.array.Variable;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.WideStack;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.Scenario;
import org.beambench.support.error.BadInputException;
import org.jspecify.annotations.Nullable;

/** Channels in arrays. Every format that holds matrices or taps becomes channels here. */
final class ArrayChannels implements RawChannels {
    /**
     * The arrays.
     *
     * @param values the entries, or their real parts
     * @param imaginary their imaginary parts, if those are arrays of their own
     * @param delays the delays of taps: one array for each match, or one for all
     */
    record Stored(
            Matches values,
            @Nullable Matches imaginary,
            @Nullable Matches delays) {}

    /** One array, ready to be read from one of its channels on. */
    private record Cursor(Variable.Values values, long start, long[] along, long[] rx, long[] tx) {
        static Cursor of(Variable.Values values, Axes.Layout layout, int channel, String along) {
            return new Cursor(
                    values,
                    layout.start(channel),
                    layout.offsets(along),
                    layout.offsets(Axes.RX),
                    layout.offsets(Axes.TX));
        }

        double get(int k, int r, int t, boolean imaginary) {
            return values.get(start + along[k] + rx[r] + tx[t], imaginary);
        }
    }

    private final Stored arrays;
    private final Axes axes;
    private final ChannelFile settings;
    private final List<Axes.Layout> layouts;
    private final IntUnaryOperator labels;
    private final String describe;
    private final List<String> warnings;

    /** The place of each match's first channel, and then the number of all. */
    private final int[] firsts;

    ArrayChannels(
            Stored arrays, ChannelFile settings, IntUnaryOperator labels, String describe, List<String> warnings) {
        this.arrays = arrays;
        this.settings = settings;
        this.axes = new Axes(Objects.requireNonNullElse(settings.axes(), Axes.DEFAULT));
        this.labels = labels;
        this.describe = describe;
        this.warnings = warnings;
        Matches values = arrays.values;
        this.layouts = values.forms().stream().map(this::layout).toList();
        for (int form = 0; form < layouts.size(); form++) {
            if (!sizes(layouts.get(form)).equals(sizes(layouts.get(0)))) {
                throw new OptionMismatchException("all channels must have the same sizes, but "
                        + Stream.of(0, form)
                                .map(values.forms()::get)
                                .map(one -> one.name() + " is " + one.array().shape())
                                .collect(Collectors.joining(" and ")));
            }
        }
        this.firsts = new int[values.count() + 1];
        for (int match = 0; match < values.count(); match++) {
            int form = values.form(match);
            firsts[match + 1] = Math.addExact(
                    firsts[match], form < 0 ? 1 : layouts.get(form).length(Axes.CHANNEL));
        }
        Stream.ofNullable(arrays.imaginary).forEach(this::requireTwin);
        if (arrays.delays != null && arrays.delays.count() != 1 && arrays.delays.count() != values.count()) {
            throw new OptionMismatchException(values.name() + " matches " + values.count() + " arrays, but "
                    + arrays.delays.name() + " matches " + arrays.delays.count());
        }
    }

    private Axes.Layout layout(Matches.Form form) {
        if (!axes.fits(form.array(), arrays.values.matlab())) {
            throw new OptionMismatchException(form.name() + " does not have the axes " + axes + "; " + Axes.HELP);
        } else if (axes.has(Axes.PART) && (form.array().complex() || arrays.imaginary != null)) {
            throw new OptionMismatchException("the values are complex already, so they have no part axis");
        }
        return axes.layout(form.name(), form.array());
    }

    private void requireTwin(Matches imaginary) {
        Function<Optional<Variable>, String> form =
                array -> array.map(one -> one.shape() + " " + one.columnMajor()).orElse("");
        if (imaginary.count() != arrays.values.count()
                || IntStream.range(0, imaginary.count())
                        .anyMatch(
                                match -> !form.apply(imaginary.get(match)).equals(form.apply(arrays.values.get(match))))
                || Stream.of(arrays.values, imaginary)
                        .flatMap(part -> part.forms().stream())
                        .anyMatch(one -> one.array().complex())) {
            throw new OptionMismatchException(
                    "a real and an imaginary part must be two real arrays of one shape and order");
        }
    }

    private FileChannels.Sizes sizes(Axes.Layout layout) {
        return new FileChannels.Sizes(
                layout.length(Axes.TX),
                layout.length(Axes.RX),
                axes.has(Axes.TAP) ? null : layout.length(Axes.SUBCARRIER));
    }

    @Override
    public int count() {
        return firsts[firsts.length - 1];
    }

    @Override
    public int label(int place) {
        return labels.applyAsInt(place);
    }

    @Override
    public Optional<FileChannels.Sizes> sizes() {
        return Optional.of(sizes(layouts.get(0)));
    }

    @Override
    public String describe() {
        return describe;
    }

    @Override
    public List<String> warnings(Scenario scenario) {
        if (arrays.delays == null) {
            return warnings;
        }
        DoubleSummaryStatistics delays = IntStream.range(0, arrays.delays.count())
                .mapToObj(arrays.delays::get)
                .flatMap(Optional::stream)
                .limit(1)
                .flatMapToDouble(array -> {
                    Variable.Values values = array.load();
                    return LongStream.range(0, Variable.elements(array.shape()))
                            .mapToDouble(index -> values.get(index, false));
                })
                .filter(delay -> delay >= 0)
                .summaryStatistics();
        return Stream.concat(warnings.stream(), ReadWarnings.delays(delays, scenario.band()).stream())
                .toList();
    }

    @Override
    public Channel channel(int place, Scenario scenario, double factor) {
        int found = Arrays.binarySearch(firsts, place);
        int match = found >= 0 ? found : -found - 2;
        ComplexMatrix adjoint = new ComplexMatrix(scenario.txAntennas(), scenario.rxAntennas());
        int[] txOrder = settings.antennaIndices(scenario.txArray());
        int[] rxOrder = settings.antennaIndices(scenario.rxArray());
        Optional<Entries> entries = arrays.values.get(match).map(array -> entries(array, match, place, scenario));
        WideStack matrices = WideStack.ofAdjoints(scenario.subcarriers(), k -> {
            entries.ifPresent(stored -> {
                for (int rx = 0; rx < adjoint.columns(); rx++) {
                    for (int tx = 0; tx < adjoint.rows(); tx++) {
                        adjoint.set(
                                tx,
                                rx,
                                factor * stored.get(k, rxOrder[rx], txOrder[tx], false),
                                -factor * stored.get(k, rxOrder[rx], txOrder[tx], true));
                    }
                }
            });
            return adjoint;
        });
        return new Channel(matrices, scenario.txArray(), null);
    }

    /** One channel's entries, by subcarrier or tap and by the file's antennas. */
    @FunctionalInterface
    private interface Entries {
        double get(int k, int rx, int tx, boolean imaginary);
    }

    private Entries entries(Variable array, int match, int place, Scenario scenario) {
        Axes.Layout layout = layouts.get(arrays.values.form(match));
        Variable.Values first = array.load();
        Variable.Values second = arrays.imaginary == null
                ? first
                : arrays.imaginary.get(match).orElseThrow().load();
        long partOffset = layout.offset(Axes.PART, 1);
        Variable.Values joined = arrays.imaginary == null && !axes.has(Axes.PART)
                ? first
                : (index, imaginary) -> imaginary ? second.get(index + partOffset, false) : first.get(index, false);
        String along = arrays.delays == null ? Axes.SUBCARRIER : Axes.TAP;
        Cursor cursor = Cursor.of(joined, layout, place - firsts[match], along);
        Entries finite = (k, rx, tx, imaginary) -> finite(cursor.get(k, rx, tx, imaginary), place, along, k, rx, tx);
        if (arrays.delays == null) {
            return finite;
        }
        Matches all = arrays.delays;
        Variable delays = all.get(all.count() == 1 ? 0 : match)
                .orElseThrow(() -> new OptionMismatchException("the delays of channel " + label(place) + " are empty"));
        Axes.Layout delayLayout = Taps.delayLayout(layout, delays)
                .filter(fits -> !delays.complex())
                .orElseThrow(() -> new OptionMismatchException("the delays " + all.name() + " " + delays.describe()
                        + " do not fit the taps " + array.shape() + " as " + axes));
        return response(
                finite, Cursor.of(delays.load(), delayLayout, place - firsts[match], Axes.TAP), place, scenario);
    }

    private double finite(double value, int place, String along, int k, int rx, int tx) {
        if (!Double.isFinite(value)) {
            throw new BadInputException("channel " + label(place) + " has " + value + " at " + along + " " + k + ", rx "
                    + rx + ", tx " + tx + " (counted from 0)");
        }
        return value;
    }

    /** A tap of zero is padding, whatever its delay. */
    private Entries response(Entries taps, Cursor delays, int place, Scenario scenario) {
        double[][][][] response = new double[delays.rx.length][delays.tx.length][2][scenario.subcarriers()];
        for (int rx = 0; rx < delays.rx.length; rx++) {
            for (int tx = 0; tx < delays.tx.length; tx++) {
                for (int tap = 0; tap < delays.along.length; tap++) {
                    double re = taps.get(tap, rx, tx, false);
                    double im = taps.get(tap, rx, tx, true);
                    if (re != 0 || im != 0) {
                        double delay = finite(delays.get(tap, rx, tx, false), place, "the delay of tap", tap, rx, tx);
                        Taps.add(re, im, delay, scenario.band(), response[rx][tx][0], response[rx][tx][1]);
                    }
                }
            }
        }
        return (k, rx, tx, imaginary) -> response[rx][tx][imaginary ? 1 : 0][k];
    }
}
