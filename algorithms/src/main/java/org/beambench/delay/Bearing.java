package org.beambench.delay;

import org.beambench.channel.Ray;

/**
 * A direction by its cosines to an array's axes, which is all that a far-field beam depends on.
 *
 * @param across along the rows
 * @param up along the columns
 */
public record Bearing(double across, double up) {
    public static Bearing of(Ray.Direction direction) {
        return new Bearing(
                StrictMath.sin(direction.phi()) * StrictMath.sin(direction.theta()), StrictMath.cos(direction.theta()));
    }
}
