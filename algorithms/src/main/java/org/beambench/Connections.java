package org.beambench;

import java.util.Arrays;
import org.beambench.linalg.ComplexMatrix;

/** Which RF chain drives each antenna of a sub-connected array: the paper's mapping matrix C. */
public final class Connections {
    private final int[] chainOf;
    private final int[][] antennasOf;

    /**
     * Connects antenna m to chain {@code chainOf[m]}.
     *
     * @throws IllegalArgumentException unless every chain gets as many antennas as the others
     */
    public Connections(int[] chainOf, int chains) {
        this.chainOf = chainOf.clone();
        this.antennasOf = new int[chains][chainOf.length / chains];
        int[] filled = new int[chains];
        for (int antenna = 0; antenna < chainOf.length; antenna++) {
            int chain = chainOf[antenna];
            if (filled[chain] == antennasOf[chain].length) {
                throw new IllegalArgumentException("chain " + chain + " has more than its share of the antennas");
            }
            antennasOf[chain][filled[chain]++] = antenna;
        }
    }

    /** Blocks of adjacent antennas. */
    public static Connections fixed(Dimensions size) {
        int[] chainOf = new int[size.txAntennas()];
        Arrays.setAll(chainOf, antenna -> antenna / (size.txAntennas() / size.rfChains()));
        return new Connections(chainOf, size.rfChains());
    }

    public int antennas() {
        return chainOf.length;
    }

    public int chains() {
        return antennasOf.length;
    }

    public int chainOf(int antenna) {
        return chainOf[antenna];
    }

    /** One chain's antennas, in rising order. */
    public int[] antennasOf(int chain) {
        return antennasOf[chain].clone();
    }

    /** A copy of an Nt x NRF matrix with zeros where there is no connection. */
    public ComplexMatrix mask(ComplexMatrix analog) {
        ComplexMatrix masked = new ComplexMatrix(analog.rows(), analog.columns());
        for (int antenna = 0; antenna < chainOf.length; antenna++) {
            int chain = chainOf[antenna];
            masked.set(antenna, chain, analog.re(antenna, chain), analog.im(antenna, chain));
        }
        return masked;
    }
}
