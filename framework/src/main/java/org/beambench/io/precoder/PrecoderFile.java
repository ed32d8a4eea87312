package org.beambench.io.precoder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.io.array.Item;
import org.beambench.io.array.OptionMismatchException;
import org.beambench.io.array.ReadErrors;
import org.beambench.io.array.Variable;
import org.beambench.io.channel.FileChannels;
import org.beambench.io.channel.Inspection;
import org.beambench.io.format.ArrayFormats;
import org.beambench.io.format.ArraySource;
import org.beambench.measure.Quantities;
import org.beambench.support.error.BadInputException;

/**
 * Precoders that were designed elsewhere, one set for each test channel. NumPy and HDF5 files hold {@code analog} [n,
 * Nt, NRF] and perhaps {@code digital} [n, K, NRF, Ns]. MATLAB's hold them as (Nt, NRF, n) and (NRF, Ns, K, n). A
 * hybrid receiver's arrays have the same forms.
 */
public final class PrecoderFile {
    /** The array in which {@code design} writes each channel's place in the user's file. */
    public static final String INDEX = "index";

    private final List<String> ignored;
    private final double[] places;
    private final StoredEnd transmitter;
    private final Optional<StoredEnd> receiver;
    private final SortedMap<String, StoredMatrices> controls = new TreeMap<>();
    private final double[] channelHashes;

    private PrecoderFile(Path path, ArraySource source, Set<String> controlNames) throws IOException {
        Item.Group root = source.first().root();
        for (Map.Entry<String, String> control :
                PrecoderArray.controlsAmong(root.names(), controlNames).entrySet()) {
            controls.put(control.getKey(), StoredMatrices.named(source, control.getValue(), 3));
        }
        // Behind further controls the power depends on the hardware, which is not known here.
        transmitter = end(source, PrecoderArray.ANALOG, PrecoderArray.DIGITAL, controls.isEmpty())
                .orElseThrow(() ->
                        new BadInputException(path + ": precoders need an array named analog or F_RF, and may have"
                                + " one named digital or F_BB. It holds "
                                + Inspection.of(path).held()));
        receiver = end(source, PrecoderArray.ANALOG_COMBINER, PrecoderArray.DIGITAL_COMBINER, false);
        Collection<String> read =
                PrecoderArray.controlsAmong(root.names(), controlNames).values();
        ignored = root.names().stream()
                .filter(name -> PrecoderArray.named(name).isEmpty()
                        && !read.contains(name)
                        && !List.of(Quantities.SE.key(), INDEX, FileChannels.CHANNEL_HASH)
                                .contains(name))
                .toList();
        places = root.names().containsAll(List.of(Quantities.SE.key(), INDEX))
                ? forEachChannel(root.member().apply(INDEX)).orElse(new double[0])
                : new double[0];
        channelHashes = root.names().contains(FileChannels.CHANNEL_HASH)
                ? forEachChannel(root.member().apply(FileChannels.CHANNEL_HASH))
                        .orElseThrow(() -> new IOException(FileChannels.CHANNEL_HASH
                                + " must be copied unchanged from the exported channels: one"
                                + " number in double precision for each"))
                : new double[0];
    }

    /**
     * Reads a file.
     *
     * @param controls the names of the controls that hardware can have. Each is an array of a matrix for each channel.
     */
    public static PrecoderFile read(Path path, Set<String> controls) {
        return ReadErrors.guarded(path, () -> {
            try (ArraySource source = ArraySource.of(
                    path,
                    ArrayFormats.marked(path)
                            .orElseThrow(() -> new BadInputException(path + " is not a .npz, .mat or HDF5 file")))) {
                return new PrecoderFile(path, source, controls);
            } catch (OptionMismatchException e) {
                throw new IOException(e.getMessage(), e);
            }
        });
    }

    private static Optional<StoredEnd> end(
            ArraySource source, PrecoderArray analog, PrecoderArray digital, boolean limited) throws IOException {
        StoredMatrices phases = StoredMatrices.in(source, analog, 3).orElse(null);
        return phases == null
                ? Optional.empty()
                : Optional.of(new StoredEnd(
                        phases, StoredMatrices.in(source, digital, 4).orElse(null), limited));
    }

    private Optional<double[]> forEachChannel(Item item) {
        if (!(item instanceof Variable array)
                || array.complex()
                || Variable.elements(array.shape()) < transmitter.channels()) {
            return Optional.empty();
        }
        Variable.Values values = array.load();
        return Optional.of(LongStream.range(0, transmitter.channels())
                .mapToDouble(index -> values.get(index, false))
                .toArray());
    }

    /** One sentence for each convention of the file that we convert to ours. */
    public List<String> conversions() {
        return Stream.concat(Stream.of(transmitter), receiver.stream())
                .flatMap(StoredEnd::conversions)
                .toList();
    }

    /** Whether the file says which channels it is for. */
    public boolean namesItsChannels() {
        return channelHashes.length > 0;
    }

    /** Whether it has the further arrays that {@code design} writes. */
    public boolean writtenByDesign() {
        return places.length > 0;
    }

    /** For a file that {@code design} wrote: the place in the user's file of the channel at this position. */
    public long place(int position) {
        return (long) places[position];
    }

    /** The hash of the channel that the precoders at this position were designed for. */
    public double channelHash(int position) {
        return channelHashes[position];
    }

    /** The names of its arrays that are no part of a design. */
    public List<String> ignored() {
        return ignored;
    }

    /** The settings that it has besides phases. */
    public Set<String> controls() {
        return controls.keySet();
    }

    public boolean hasDigital() {
        return transmitter.hasDigital();
    }

    /**
     * Why these precoders are not for this many channels of this size, if they are not.
     *
     * @param receiveChains the receiver's chains, if it needs an analog combiner
     */
    public Optional<String> mismatch(int channels, Dimensions size, OptionalInt receiveChains) {
        return transmitter
                .mismatch(channels, size.txAntennas(), size.rfChains(), size)
                .or(() -> controls.values().stream()
                        .flatMap(stored -> stored.mismatch(channels, stored.length(1), stored.length(2)).stream())
                        .findFirst())
                .or(() -> {
                    if (receiveChains.isEmpty()) {
                        return Optional.empty();
                    }
                    return receiver.isEmpty()
                            ? Optional.of(
                                    "a hybrid receiver needs an array named " + PrecoderArray.ANALOG_COMBINER.key())
                            : receiver.get().mismatch(channels, size.rxAntennas(), receiveChains.getAsInt(), size);
                });
    }

    /**
     * One channel's design.
     *
     * @param txRows the file's row for each transmit antenna
     * @param rxRows the same for the receiver
     */
    public Design design(int position, int[] txRows, int[] rxRows) {
        Design design = transmitter.design(position, txRows);
        for (Map.Entry<String, StoredMatrices> control : controls.entrySet()) {
            design = design.withControl(
                    control.getKey(), PrecoderArray.realRows(control.getValue().matrix(position, 0)));
        }
        return receiver.map(end -> end.design(position, rxRows))
                .map(design::withCombiner)
                .orElse(design);
    }
}
