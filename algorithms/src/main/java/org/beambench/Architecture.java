package org.beambench;

import java.util.Optional;

/** The hardware that a design is for, which decides what the evaluator checks. */
public enum Architecture {
    /** One RF chain for each antenna, and no analog precoder. */
    FULLY_DIGITAL,
    /** A phase shifter between every chain and every antenna. */
    FULLY_CONNECTED,
    /** Each antenna is switched to one chain, and each chain drives Nt / NRF antennas. */
    DYNAMIC_SUB_CONNECTED,
    /** Chain n drives the n-th block of Nt / NRF adjacent antennas. */
    FIXED_SUB_CONNECTED;

    public boolean subConnected() {
        return this == DYNAMIC_SUB_CONNECTED || this == FIXED_SUB_CONNECTED;
    }

    /** Why this hardware cannot be built at the given sizes, if it cannot. */
    public Optional<String> decline(Dimensions size) {
        if (subConnected() && size.txAntennas() % size.rfChains() != 0) {
            return Optional.of("sub-arrays need the " + size.rfChains() + " RF chains to divide the "
                    + size.txAntennas() + " transmit antennas");
        }
        return Optional.empty();
    }
}
