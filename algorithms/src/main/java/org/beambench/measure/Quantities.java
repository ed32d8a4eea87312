package org.beambench.measure;

import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.beambench.Quantity;

/** The one declaration of each built-in number. Columns, metrics, claims and axes all take their names from here. */
public final class Quantities {
    public static final Quantity SE = Quantity.of("se", "Spectral efficiency (bit/s/Hz)", Quantity.Better.HIGHER);
    public static final Quantity OPTIMUM = Quantity.of("se_optimum", "Fully digital SE (bit/s/Hz)");

    /** It has no direction, since each algorithm has its own idea of an iteration. */
    public static final Quantity ITERATIONS = Quantity.of("iterations", "Iterations");

    public static final Quantity FLOPS_FORMULA =
            new Quantity("flops_formula", "Operations by the paper's formulas", 1, true, Quantity.Better.LOWER);
    public static final Quantity FLOPS_COUNTED =
            new Quantity("flops_counted", "Real operations performed", 1, true, Quantity.Better.LOWER);
    public static final Quantity TIME =
            new Quantity("time_s", "Run time per channel (ms)", 1000, true, Quantity.Better.LOWER);

    /** The score over the transmitter's power. */
    public static final Quantity EE = Quantity.of("ee", "Energy efficiency (bit/s/Hz/W)", Quantity.Better.HIGHER);

    /** The curves of a beam pattern: its angles, and the gain at each of them on each subcarrier. */
    public static final Quantity BEAM_ANGLE = Quantity.of("beam_angle_deg", "Angle from broadside (degrees)");

    public static final Quantity BEAM_GAIN = Quantity.of("beam_gain", "Beam gain");

    /** The mean SE over the mean optimum. */
    public static final Quantity SHARE =
            new Quantity("se_share", "SE as a share of the optimum (%)", 100, false, Quantity.Better.HIGHER);

    /** The mean difference from another series, over the mean optimum. */
    public static final Quantity LEAD =
            new Quantity("se_lead", "Paired difference (points of the optimum)", 100, false, Quantity.Better.HIGHER);

    /** A curve that a training logs. */
    public static final Quantity LOSS = Quantity.of("loss", "Normalised training loss", Quantity.Better.LOWER);

    /** The curve of an activation function. */
    public static final Quantity ACTIVATION = Quantity.of("activation", "Output");

    /** Names that the files of runs and reports use for something else. */
    private static final Pattern RESERVED =
            Pattern.compile("channel|channel_hash|se_share|se_lead|se_at_.*|.*_ci_(low|high)"
                    + "|beam_.*|loss|activation|share|lead|time|counted");

    private Quantities() {}

    /** The column of a trace that holds the SE after this many iterations. */
    public static String seAt(int iteration) {
        return "se_at_" + iteration;
    }

    /** The iteration of such a column, if it is one. */
    public static OptionalInt iterationOf(String column) {
        return column.startsWith("se_at_")
                ? OptionalInt.of(Integer.parseInt(column.substring("se_at_".length())))
                : OptionalInt.empty();
    }

    /** Whether a further measure may not have this name. */
    public static boolean reserved(String key) {
        return RESERVED.matcher(key).matches();
    }

    /** Whether a metric is a curve of a beam pattern, which no column stands behind. */
    public static boolean inBeamPattern(String key) {
        return key.startsWith(BEAM_ANGLE.key()) || key.startsWith(BEAM_GAIN.key());
    }
}
