package org.beambench.measure;

import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.beambench.Components;
import org.beambench.InvalidSettingException;

/**
 * What a transmitter's parts draw, in milliwatts: the keys under {@code hardware.power_mw}.
 *
 * @param transmit the radiated power
 * @param baseband the digital processor
 * @param rfChain each chain
 * @param phaseShifter each phase shifter
 * @param delayLine each true-time delay
 * @param _switch each switch. Java reserves the word, and the key has no underscore.
 */
public record PowerModel(
        double transmit, double baseband, double rfChain, double phaseShifter, double delayLine, double _switch) {
    /** Values that are common in the literature on delay lines. Other papers use up to six times as much. */
    public static final PowerModel USUAL = new PowerModel(30, 300, 200, 20, 100, 10);

    /** Checks the ranges. */
    public PowerModel {
        InvalidSettingException.requirePositive("transmit", transmit);
        new TreeMap<>(Map.of(
                        "baseband",
                        baseband,
                        "rf_chain",
                        rfChain,
                        "phase_shifter",
                        phaseShifter,
                        "delay_line",
                        delayLine,
                        "switch",
                        _switch))
                .forEach((key, value) -> {
                    if (!(value >= 0 && value <= 1e12)) {
                        throw new InvalidSettingException(key, "must be between 0 and 1e12 mW, not " + value);
                    }
                });
    }

    public double watts(Components parts) {
        return (transmit
                        + baseband
                        + rfChain * (double) parts.rfChains()
                        + phaseShifter * (double) parts.phaseShifters()
                        + delayLine * (double) parts.delayLines()
                        + _switch * (double) parts.switches())
                / 1000;
    }

    /** All its values, in words. */
    public String describe() {
        return String.format(
                "transmit %s, baseband %s, RF chain %s, phase shifter %s, delay line %s and switch %s mW",
                DoubleStream.of(transmit, baseband, rfChain, phaseShifter, delayLine, _switch)
                        .mapToObj(value ->
                                BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
                        .toArray());
    }
}
