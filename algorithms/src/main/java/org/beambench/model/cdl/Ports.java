package org.beambench.model.cdl;

import org.beambench.channel.PlanarArray;

/**
 * One end's antennas. The element with slant p at position (h, v) has the index (p Nh + h) Nv + v.
 *
 * @param positions where the elements are
 * @param slants the number of elements at each position, 1 or 2
 */
record Ports(PlanarArray positions, int slants) {
    /** Under dual polarisation, each slant takes half of the array's columns. A lone antenna is vertical. */
    static Ports of(PlanarArray array, Cdl.Polarisation polarisation) {
        return polarisation == Cdl.Polarisation.SINGLE || array.size() == 1
                ? new Ports(array, 1)
                : new Ports(new PlanarArray(array.horizontal() / 2, array.vertical()), 2);
    }

    int size() {
        return slants * positions.size();
    }

    /** One component of an element's field (cos slant, sin slant): 0 for theta and 1 for phi. */
    double field(int slant, int component) {
        if (slants == 1) {
            return component == 0 ? 1 : 0;
        }
        return component == 1 && slant == 0 ? -Math.sqrt(0.5) : Math.sqrt(0.5);
    }
}
