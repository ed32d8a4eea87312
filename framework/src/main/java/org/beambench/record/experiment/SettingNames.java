package org.beambench.record.experiment;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.beambench.support.text.Json;

/** The one table of how settings read: on an axis, in a caption and in a run's name. */
public final class SettingNames {
    /**
     * One setting.
     *
     * @param key its dotted key
     * @param axis its name on an axis, or empty to use the key
     * @param phrase how a caption states its value, or empty to leave it out
     */
    private record Name(String key, String axis, String phrase) {}

    private static final List<Name> TABLE = List.of(
            new Name("channels.source.name", "", "Channels from %s"),
            new Name("channels.normalize", "", "normalisation %s"),
            new Name("channel_model.name", "", "Channel model %s"),
            new Name("channel_model.clusters", "Clusters", "%s clusters"),
            new Name("channel_model.rays", "Rays in a cluster", "%s rays each"),
            new Name("channel_model.spread_deg", "Angular spread (degrees)", "spread %s degrees"),
            new Name("channel_model.profile", "", "profile %s"),
            new Name("channel_model.delay_spread_s", "Delay spread (s)", "delay spread %ss"),
            new Name("channel_model.pattern", "", "%s elements"),
            new Name("channel_model.polarisation", "", "%s polarisation"),
            new Name("channel_model.sector_deg", "Sector (degrees)", "sector %s degrees"),
            new Name("objective", "", "objective %s"),
            new Name("scenario.tx_antennas", "Transmit antennas N_{t}", "N_{t} = %s"),
            new Name("scenario.rx_antennas", "Receive antennas N_{r}", "N_{r} = %s"),
            new Name("scenario.rf_chains", "RF chains N_{RF}", "N_{RF} = %s"),
            new Name("scenario.rx_chains", "Receive RF chains", "%s receive chains"),
            new Name("scenario.users", "Users U", "%s users"),
            new Name("scenario.user_target", "", "target %s"),
            new Name("scenario.streams", "Streams N_{s}", "N_{s} = %s"),
            new Name("scenario.subcarriers", "Subcarriers K", "K = %s"),
            new Name("scenario.paths", "Paths P", "%s paths"),
            new Name("scenario.carrier_hz", "Carrier frequency (Hz)", "carrier %sHz"),
            new Name("scenario.bandwidth_hz", "Bandwidth (Hz)", "band %sHz"),
            new Name("scenario.snr_db", "SNR (dB)", "SNR %s dB"),
            new Name("hardware.phase_bits", "Phase shifter resolution (bits)", "%s-bit phase shifters"),
            new Name("hardware.delay_lines", "Delay lines for each chain", "%s delay lines a chain"),
            new Name("hardware.max_delay_s", "Longest delay (s)", "delays up to %ss"),
            new Name("hardware.delay_step_s", "Step of the delays (s)", "in steps of %ss"),
            new Name("hardware.power_mw.delay_line", "Power of a delay line (mW)", ""),
            new Name("hardware.power_mw.phase_shifter", "Power of a phase shifter (mW)", ""),
            new Name("hardware.power_mw.rf_chain", "Power of an RF chain (mW)", ""),
            new Name("channel_model.distance_m", "Distance (m)", "distance %s m"),
            new Name("hardware.estimation_error_db", "Channel estimation error (dB)", "estimation error %s dB"),
            new Name("training.layers", "Layers L", "L = %s"),
            new Name("training.epochs", "", "%s epochs"),
            new Name("training.channels", "", "%s training channels"),
            new Name("training.seed", "Training seed", ""),
            new Name("training.repeats", "Training seeds", "means and intervals over %s training seeds"),
            new Name("test.channels", "", "%s test channels"),
            new Name("test.seed", "", "seed %s"),
            new Name("options.iterations", "Iterations I_{net}", ""),
            new Name("iteration", "Iteration", ""));

    /** The options of a part that the table does not know are stated by their keys. */
    private static final Pattern PARTS_OPTION =
            Pattern.compile("(channel_model|hardware|measures)\\.(?!power_mw\\.|(\\S+\\.)?script\\.).*");

    private static final String TRAINED_ON = "trained_on.";

    private SettingNames() {}

    public static String axisLabel(String key) {
        if (key.startsWith(TRAINED_ON)) {
            return axisLabel(key.substring(TRAINED_ON.length())) + ", in training";
        }
        return TABLE.stream()
                .filter(name -> name.key.equals(key) && !name.axis.isEmpty())
                .map(Name::axis)
                .findFirst()
                .orElse(key);
    }

    /** A setting with its value, such as "N_{t} = 64". */
    public static String stated(String key, double value) {
        return TABLE.stream()
                .filter(name -> name.key.equals(key) && !name.phrase.isEmpty())
                .map(name -> name.phrase.formatted(Json.number(value)))
                .findFirst()
                .orElse(axisLabel(key) + " = " + Json.number(value));
    }

    /** Sizes are usually swept by doubling. */
    public static Plot.Scale usualScale(String key) {
        return key.matches("scenario\\.(tx_antennas|subcarriers)|hardware\\.delay_lines")
                ? Plot.Scale.LOG
                : Plot.Scale.LINEAR;
    }

    /** What a run's name gains from a swept value. Nt and the SNR are in every name already. */
    public static String inRunName(String key, double value) {
        return key.equals("scenario.snr_db") || key.equals("scenario.tx_antennas")
                ? ""
                : " " + key.substring(key.indexOf('.') + 1) + "=" + Json.number(value);
    }

    /**
     * The format in which a caption states each setting, in the caption's order.
     *
     * @param keys those that the runs have
     */
    public static Map<String, String> phrases(Collection<String> keys) {
        Set<String> ordinary = Set.of("scenario.tx_vertical", "scenario.rx_vertical");
        Map<String, String> phrases = new LinkedHashMap<>();
        TABLE.stream().filter(name -> !name.phrase.isEmpty()).forEach(name -> phrases.put(name.key, name.phrase));
        keys.stream()
                .filter(key ->
                        PARTS_OPTION.matcher(key).matches() || (key.startsWith("scenario.") && !ordinary.contains(key)))
                .sorted()
                .forEach(key -> phrases.putIfAbsent(
                        key, key.substring(key.indexOf('.') + 1).replace("%", "%%") + " %s"));
        return phrases;
    }
}
