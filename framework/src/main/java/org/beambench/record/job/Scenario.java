package org.beambench.record.job;

import org.beambench.Dimensions;
import org.beambench.InvalidSettingException;
import org.beambench.channel.Band;
import org.beambench.channel.Geometry;
import org.beambench.channel.PlanarArray;
import org.beambench.support.text.Json;

/**
 * The link that precoders are designed for.
 *
 * @param txAntennas the number of transmit antennas, Nt
 * @param txVertical the transmit array's number of rows
 * @param rxAntennas the number of receive antennas, Nr
 * @param rxVertical the receive array's number of rows
 * @param subcarriers the number of subcarriers, K
 * @param rfChains the number of RF chains, NRF
 * @param streams the number of data streams, Ns
 * @param paths the number of paths, P
 * @param carrierHz the centre frequency
 * @param bandwidthHz the width of the band
 * @param snrDb the signal-to-noise ratio
 */
public record Scenario(
        int txAntennas,
        int txVertical,
        int rxAntennas,
        int rxVertical,
        int subcarriers,
        int rfChains,
        int streams,
        int paths,
        double carrierHz,
        double bandwidthHz,
        double snrDb) {
    /** Checks the values against each other. */
    public Scenario {
        Dimensions size = new Dimensions(txAntennas, rxAntennas, subcarriers, rfChains, streams);
        requireRows("tx", size.txAntennas(), txVertical);
        requireRows("rx", size.rxAntennas(), rxVertical);
        InvalidSettingException.requireBetween("paths", paths, 1, 10_000);
        InvalidSettingException.requirePositive("carrier_hz", carrierHz);
        InvalidSettingException.requirePositive("bandwidth_hz", bandwidthHz);
        if (bandwidthHz >= 2 * carrierHz) {
            throw new InvalidSettingException(
                    "bandwidth_hz", "must be below twice carrier_hz, or frequencies turn negative");
        }
        if (Math.abs(snrDb) > 200) {
            throw new InvalidSettingException("snr_db", "must be between -200 and 200, not " + Json.number(snrDb));
        }
    }

    private static void requireRows(String side, int antennas, int rows) {
        InvalidSettingException.requireBetween(side + "_vertical", rows, 1, 65_536);
        if (antennas % rows != 0) {
            throw new InvalidSettingException(
                    side + "_antennas",
                    "is " + antennas + ", which does not fill " + rows + " rows; set " + side
                            + "_vertical to a divisor");
        }
    }

    public Dimensions dimensions() {
        return new Dimensions(txAntennas, rxAntennas, subcarriers, rfChains, streams);
    }

    public PlanarArray txArray() {
        return new PlanarArray(txAntennas / txVertical, txVertical);
    }

    public PlanarArray rxArray() {
        return new PlanarArray(rxAntennas / rxVertical, rxVertical);
    }

    public Geometry geometry() {
        return new Geometry(txArray(), rxArray(), band());
    }

    public Band band() {
        return new Band(carrierHz, bandwidthHz, subcarriers);
    }

    /** A key that two scenarios share if a seed gives the same channels in both. */
    public String propagation() {
        return txArray() + " " + rxArray() + " " + band() + " " + paths;
    }

    public Scenario atSnr(double decibels) {
        return new Scenario(
                txAntennas,
                txVertical,
                rxAntennas,
                rxVertical,
                subcarriers,
                rfChains,
                streams,
                paths,
                carrierHz,
                bandwidthHz,
                decibels);
    }
}
