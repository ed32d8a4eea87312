package org.beambench.record.job;

import java.util.List;
import java.util.Locale;
import org.beambench.InvalidSettingException;
import org.beambench.design.mannet.Activation;
import org.beambench.measure.Quantities;
import org.beambench.support.text.Json;

/**
 * ManNet's activation function, tabulated by the code that its layers call.
 *
 * @param activation the function's name
 * @param t its parameter
 * @param inputs where
 */
public record ActivationCurve(String activation, double t, List<Double> inputs) implements Job.Tabulation {
    /** A series' options in an activation plot. */
    public record Options(Activation activation, double t) {
        public static final Options DEFAULTS = new Options(Activation.PSI, 0.1);

        public Options {
            InvalidSettingException.requirePositive("t", t);
        }

        public ActivationCurve at(List<Double> inputs) {
            return new ActivationCurve(Json.word(activation), t, inputs);
        }
    }

    @Override
    public String runName(String series) {
        return "activation " + series;
    }

    @Override
    public String metric() {
        return Quantities.ACTIVATION.key();
    }

    @Override
    public double[] values() {
        double[] values = inputs.stream().mapToDouble(Double::doubleValue).toArray();
        Activation.valueOf(activation.toUpperCase(Locale.ROOT)).apply(t, values);
        return values;
    }
}
