package org.beambench.model.cdl;

import java.util.Arrays;
import org.beambench.RandomStream;

/** All that is random about one cluster. It does not depend on the arrays or the band, so a sweep keeps its rays. */
final class Scattering {
    static final int RAYS = 20;

    private final int[][] orders;
    private final double[] phases;

    /**
     * Keeps the arrays.
     *
     * @param orders for each of the four {@link Profile.Angles}, the number of each ray's offset
     * @param phases in radians, each ray's 2 x 2 matrix by rows
     */
    Scattering(int[][] orders, double[] phases) {
        this.orders = orders;
        this.phases = phases;
    }

    static Scattering random(RandomStream random) {
        int[][] orders = new int[4][];
        Arrays.setAll(orders, angle -> random.permutation(RAYS));
        double[] phases = new double[4 * RAYS];
        Arrays.setAll(phases, i -> random.uniform(-Math.PI, Math.PI));
        return new Scattering(orders, phases);
    }

    /** The number of the offset that a ray has in one of the four angles. */
    int offset(int angle, int ray) {
        return orders[angle][ray];
    }

    /** The phase between two field components, each 0 for theta and 1 for phi. */
    double phase(int ray, int received, int sent) {
        return phases[4 * ray + 2 * received + sent];
    }
}
