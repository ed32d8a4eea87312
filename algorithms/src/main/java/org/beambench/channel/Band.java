package org.beambench.channel;

/**
 * An OFDM band.
 *
 * @param carrierHz the centre frequency f_c
 * @param bandwidthHz BW
 * @param subcarriers K
 */
public record Band(double carrierHz, double bandwidthHz, int subcarriers) {
    /** f_k = f_c + BW (2k + 1 - K) / (2K), for k from 0. */
    public double frequencyHz(int k) {
        return carrierHz + bandwidthHz * (2 * k + 1 - subcarriers) / (2.0 * subcarriers);
    }

    /** The distance between neighbouring subcarriers. */
    public double spacingHz() {
        return bandwidthHz / subcarriers;
    }
}
