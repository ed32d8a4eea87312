package org.beambench.channel;

import org.beambench.linalg.ComplexMatrix;

/**
 * One propagation path, which contributes gain exp(-j 2 pi delay f) at the frequency f.
 *
 * @param gainRe the real part of the gain
 * @param gainIm its imaginary part
 * @param delaySeconds the time of arrival
 * @param departure the direction at the transmitter
 * @param arrival the direction at the receiver
 */
public record Ray(double gainRe, double gainIm, double delaySeconds, Direction departure, Direction arrival) {
    /**
     * A direction, in radians.
     *
     * @param phi the azimuth
     * @param theta the angle from the array's vertical axis
     */
    public record Direction(double phi, double theta) {
        /**
         * Writes exp(j pi ratio (i_h sin phi sin theta + i_v cos theta)), where ratio is a frequency over the carrier.
         */
        void response(PlanarArray array, double ratio, ComplexMatrix out, int column) {
            array.phaseRamp(
                    Math.PI * ratio * StrictMath.sin(phi) * StrictMath.sin(theta),
                    Math.PI * ratio * StrictMath.cos(theta),
                    out,
                    column);
        }
    }
}
