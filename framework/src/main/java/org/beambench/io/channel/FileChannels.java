package org.beambench.io.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.channel.Channel;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.Scenario;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;

/** A file's usable channels, scaled. Making it reads every channel once, so that a fault shows before any work. */
public final class FileChannels {
    /** The array in which {@code channels} exports a number for each test channel, and precoders can carry it back. */
    public static final String CHANNEL_HASH = "channel_hash";

    /** The array in which {@code channels} exports what precoders should be designed from. */
    public static final String SEEN = "seen";

    /**
     * The sizes that a file fixes.
     *
     * @param txAntennas Nt
     * @param rxAntennas Nr
     * @param subcarriers K, unless the file has taps, which serve any
     */
    public record Sizes(
            int txAntennas, int rxAntennas, @Nullable Integer subcarriers) {
        /** Whether a scenario has these sizes. */
        public boolean fit(Scenario scenario) {
            return equals(new Sizes(
                    scenario.txAntennas(), scenario.rxAntennas(), subcarriers == null ? null : scenario.subcarriers()));
        }
    }

    private final RawChannels raw;
    private final Scenario scenario;
    private final ChannelFile settings;
    private final List<String> warnings;
    private final int[] places;
    private final double[] factors;
    private final double meanPower;

    public FileChannels(RawChannels stored, Scenario scenario, ChannelFile settings) {
        this.raw = stored.signedBy(settings);
        this.scenario = scenario;
        this.settings = settings;
        this.warnings = raw.warnings(scenario);
        double[] powers = new double[raw.count()];
        double total = 0;
        for (int place = 0; place < powers.length; place++) {
            powers[place] = raw.channel(place, scenario, 1).meanPower();
            total += powers[place];
            if (powers[place] != 0 && !(powers[place] > 1e-100 && powers[place] < 1e100)) {
                throw new BadInputException("channel " + raw.label(place) + " has a mean power of " + powers[place]
                        + ", outside 1e-100 to 1e100");
            }
        }
        places = IntStream.range(0, powers.length)
                .filter(place -> powers[place] > 0)
                .toArray();
        if (places.length == 0) {
            throw new BadInputException("it has no channel that is not all zero");
        }
        meanPower = total / places.length;
        factors = Arrays.stream(places)
                .mapToDouble(place -> switch (settings.normalize()) {
                    case PER_CHANNEL -> 1 / Math.sqrt(powers[place]);
                    case DATASET -> 1 / Math.sqrt(meanPower);
                    case NONE -> 1;
                })
                .toArray();
    }

    /** How many are not all zero. */
    public int count() {
        return places.length;
    }

    /** The index in the file of the usable channel at a position. */
    public int label(int position) {
        return raw.label(places[position]);
    }

    public Channel channel(int position) {
        return raw.channel(places[position], scenario, factors[position]);
    }

    /** Signs that the file was not meant as it was read, or not for this SNR. */
    public List<String> warnings(double snrDb) {
        Optional<String> faint = ReadWarnings.faint(meanPower, scenario.atSnr(snrDb))
                .filter(text -> settings.normalize() == ChannelFile.Normalize.NONE);
        return Stream.concat(warnings.stream(), faint.stream())
                .map(text -> "in " + settings.source().name() + ", " + text)
                .toList();
    }

    /** The file as understood, in a sentence. */
    public String describe() {
        int skipped = raw.count() - count();
        Optional<Sizes> fixed = raw.sizes();
        List<String> assumed = new ArrayList<>();
        if (fixed.isEmpty() || settings.antennaOrder() != null) {
            assumed.add("arrays " + scenario.txArray() + " and " + scenario.rxArray()
                    + (settings.antennaOrder() == null ? "" : ", counted row by row"));
        }
        if (fixed.isEmpty()) {
            assumed.add("carrier " + scenario.carrierHz() / 1e9 + " GHz");
        }
        if (fixed.map(Sizes::subcarriers).isEmpty()) {
            assumed.add("band " + scenario.bandwidthHz() / 1e6 + " MHz");
        }
        String band = assumed.isEmpty() ? "" : " (" + String.join(", ", assumed) + ")";
        return settings.source().name() + ": " + raw.describe() + ". " + count() + " channels, "
                + scenario.subcarriers() + " subcarriers, "
                + scenario.rxAntennas() + " rx x " + scenario.txAntennas() + " tx antennas" + band + "; normalize "
                + Json.word(settings.normalize())
                + (skipped == 0 ? "." : "; skipped " + skipped + " that are all zero or empty.");
    }
}
