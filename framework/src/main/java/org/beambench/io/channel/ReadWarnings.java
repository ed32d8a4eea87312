package org.beambench.io.channel;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.beambench.channel.Band;
import org.beambench.channel.Ray;
import org.beambench.io.array.FileListing;
import org.beambench.io.array.Variable;
import org.beambench.io.text.ColumnHeading;
import org.beambench.record.job.Scenario;
import org.beambench.support.text.ShellWords;

/** Signs that a file fits its options, but was not meant so. Each names the likely cause and the remedy. */
final class ReadWarnings {
    /** Nothing in a table of paths shows its tool's convention. */
    static final String ASSUMED_SIGN = "the departure sign was assumed to be minus, so that a path adds a_r a_t^H;"
            + " if your tool builds a_r a_t^T, as DeepMIMO does, these beams point the wrong way; state"
            + " --departure-sign minus or plus (in a spec, channels.departure_sign)";

    private static final Pattern DELAYS = Pattern.compile("(?i)(.*[./_])?(tau|delays?)(_n?s)?(\\{.*})?");

    /** More samples than any OFDM system's cyclic prefix has. */
    private static final int LONGEST_RESPONSE = 2048;

    /** An SE below about 0.1 bit/s/Hz. */
    private static final double FAINT_SNR = 0.07;

    /** Few receivers have more antennas, and few arrays of base stations have as few. */
    private static final int USUAL_RX_ANTENNAS = 4;

    /** Light goes 3,000 km in this time. */
    private static final double LONGEST_DELAY_SECONDS = 0.01;

    private ReadWarnings() {}

    /** The name of delays that lie beside an array, and whose axes it has too. */
    static Optional<String> delaysBeside(FileListing contents, String name, Variable channels) {
        String scope = new FileListing.Entry(name.replaceFirst("^/", ""), channels, 1).scope();
        UnaryOperator<String> general = text ->
                text.replaceAll("\\(1\\)|[{(][\\d,*: ]+[})]|\\d+|\\*", "").replace('/', '.');
        return contents.arrays()
                .filter(other -> DELAYS.matcher(other.name()).matches()
                        && general.apply(other.scope()).equals(general.apply(scope)))
                .filter(other -> other.array()
                        .filter(delays -> !delays.complex()
                                && Variable.elements(delays.shape()) > 1
                                && delays.shape().stream()
                                        .allMatch(length ->
                                                length == 1 || channels.shape().contains(length)))
                        .isPresent())
                .map(other -> scope + other.name().substring(other.scope().length()))
                .findFirst();
    }

    static String taps(String channels, String delays) {
        return channels + " probably holds taps and not subcarriers, since the delays " + delays
                + " lie beside it; name" + " its tap axis in --axes, and add --delays " + ShellWords.quote(delays)
                + " and the band";
    }

    /** Delays that are not in seconds, or a band that cannot be theirs. */
    static Optional<String> delays(DoubleSummaryStatistics seconds, Band band) {
        double samples = (seconds.getMax() - seconds.getMin()) * band.bandwidthHz();
        if (seconds.getMax() > LONGEST_DELAY_SECONDS) {
            return Optional.of("the delays go above 0.01, so they are probably nanoseconds, microseconds or samples;"
                    + " convert them to seconds");
        }
        return samples > Math.max(LONGEST_RESPONSE, band.subcarriers())
                ? Optional.of("the delays span " + Math.round(samples)
                        + " samples of this band, so it is probably not theirs; set bandwidth_hz and subcarriers")
                : Optional.empty();
    }

    /** Channels that keep their path loss, at an SNR that is meant for channels without. */
    static Optional<String> faint(double meanPower, Scenario scenario) {
        double decibels = 10 * StrictMath.log10(meanPower);
        double received =
                StrictMath.pow(10, (decibels + scenario.snrDb()) / 10) * scenario.txAntennas() * scenario.rxAntennas();
        return received < FAINT_SNR && decibels < -10
                ? Optional.of("the SE is near zero because normalize is none and the channels' mean gain is "
                        + Math.round(decibels)
                        + " dB; raise snr_db to the transmit power over the noise, or normalize by dataset")
                : Optional.empty();
    }

    /** The default axes also fit DeepMIMO's order, and then take its transmit antennas for the receiver's. */
    static Optional<String> deepMimoOrder(Axes.Layout assumed) {
        int subcarriers = assumed.length(Axes.SUBCARRIER);
        int rx = assumed.length(Axes.RX);
        return rx <= Math.max(USUAL_RX_ANTENNAS, subcarriers)
                ? Optional.empty()
                : Optional.of("the default axes give " + rx + " receive antennas and only " + subcarriers
                        + " subcarriers, and --axes deepmimo would give " + subcarriers + " and "
                        + assumed.length(Axes.TX) + "; state the axes to settle it");
    }

    /** Values whose range gives away another unit than their column's name says. */
    static List<String> units(List<Ray> rays) {
        List<String> warnings = new ArrayList<>();
        List<Ray.Direction> directions = rays.stream()
                .flatMap(ray -> Stream.of(ray.departure(), ray.arrival()))
                .toList();
        if (likeRadians(directions.stream().flatMapToDouble(one -> DoubleStream.of(one.phi(), one.theta())))) {
            warnings.add("no angle is above 6.3 degrees, so they are probably radians; end their names in _rad");
        } else if (directions.stream().anyMatch(one -> one.theta() < 0)
                || directions.stream().allMatch(one -> one.theta() < Math.PI / 4)) {
            warnings.add("zenith angles are negative or all point upwards, so they are probably elevations; name"
                    + " them tx_elevation_deg and rx_elevation_deg");
        }
        if (rays.size() > 2
                && likeRadians(rays.stream().mapToDouble(ray -> StrictMath.atan2(ray.gainIm(), ray.gainRe())))) {
            warnings.add("no phase is above 6.3 degrees, so they are probably radians; end their names in _rad");
        }
        if (rays.stream().anyMatch(ray -> ray.delaySeconds() > LONGEST_DELAY_SECONDS)) {
            warnings.add("the delays go above 0.01 s, so they are probably nanoseconds or microseconds; name them"
                    + " delay_ns or delay_us");
        }
        return warnings;
    }

    private static boolean likeRadians(DoubleStream angles) {
        double degrees = Math.toDegrees(angles.map(Math::abs).max().orElse(0));
        return degrees > 0 && degrees <= ColumnHeading.FULL_TURN;
    }
}
