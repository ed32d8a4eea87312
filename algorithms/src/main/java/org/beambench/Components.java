package org.beambench;

/**
 * How many of each part a transmitter has that draws power.
 *
 * @param rfChains with their converters
 * @param phaseShifters in all
 * @param switches that give an antenna to a chain
 * @param delayLines true-time delays
 */
public record Components(long rfChains, long phaseShifters, long switches, long delayLines) {
    /** The parts of a transmitter that has phase shifters and no delay lines. */
    public static Components of(Architecture architecture, Dimensions size) {
        long antennas = size.txAntennas();
        return switch (architecture) {
            case FULLY_DIGITAL -> new Components(antennas, 0, 0, 0);
            case FULLY_CONNECTED -> new Components(size.rfChains(), antennas * size.rfChains(), 0, 0);
            case FIXED_SUB_CONNECTED -> new Components(size.rfChains(), antennas, 0, 0);
            case DYNAMIC_SUB_CONNECTED -> new Components(size.rfChains(), antennas, antennas, 0);
        };
    }
}
