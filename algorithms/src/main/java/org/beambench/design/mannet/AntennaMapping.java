package org.beambench.design.mannet;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.beambench.Connections;
import org.beambench.Problem;
import org.beambench.channel.Channel;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;

/**
 * Algorithm 3, repaired: as printed, it indexes the transposed matrix and picks a zeroed row again.
 *
 * <p>Chain n looks at the n-th of the NRF strongest receive antennas, taken in their own order, and in a cycle if there
 * are too few. Chains take turns. Each gives away the free antenna that it hears worst, to the other chain with room
 * that hears it best, and keeps it only if no other has room. Ties go to the lowest index.
 */
final class AntennaMapping {
    /** Sort keys keep an antenna's index in the last bits of its gain, so gains within 1e-11 of each other can tie. */
    private static final long INDEX_BITS = 0xFFFF;

    private AntennaMapping() {}

    static Connections ofStrongestSubcarrier(Problem problem) {
        return of(
                problem.channel(),
                strongestSubcarrier(problem.channel()),
                problem.dimensions().rfChains());
    }

    /** The k* whose H[k] has the largest Frobenius norm. */
    static int strongestSubcarrier(Channel channel) {
        double[] norms = channel.matrices().squaredNorms();
        int strongest = 0;
        for (int k = 1; k < norms.length; k++) {
            strongest = norms[k] > norms[strongest] ? k : strongest;
        }
        return strongest;
    }

    static Connections of(Channel channel, int subcarrier, int chains) {
        double[][] gains = gainsByChain(channel.matrices().adjointOf(subcarrier), chains);
        int antennas = channel.txAntennas();
        long[][] weakestFirst = new long[chains][antennas];
        for (int chain = 0; chain < chains; chain++) {
            for (int antenna = 0; antenna < antennas; antenna++) {
                weakestFirst[chain][antenna] =
                        (Double.doubleToRawLongBits(gains[chain][antenna]) & ~INDEX_BITS) | antenna;
            }
            Arrays.sort(weakestFirst[chain]);
        }
        int[] chainOf = new int[antennas];
        Arrays.fill(chainOf, -1);
        int[] next = new int[chains];
        int[] room = new int[chains];
        Arrays.fill(room, antennas / chains);
        for (int turn = 0; turn < antennas; turn++) {
            int giver = turn % chains;
            int antenna;
            do {
                antenna = (int) (weakestFirst[giver][next[giver]++] & INDEX_BITS);
            } while (chainOf[antenna] >= 0);
            int taker = giver;
            for (int other = 0; other < chains; other++) {
                if (other != giver
                        && room[other] > 0
                        && (taker == giver || gains[other][antenna] > gains[taker][antenna])) {
                    taker = other;
                }
            }
            chainOf[antenna] = taker;
            room[taker]--;
        }
        return new Connections(chainOf, chains);
    }

    /** |H|² between each transmit antenna and the receive antenna that each chain looks at. */
    private static double[][] gainsByChain(ComplexMatrix adjoint, int chains) {
        double[][] gains = new double[adjoint.columns()][adjoint.rows()];
        double[] totals = new double[gains.length];
        for (int rx = 0; rx < gains.length; rx++) {
            for (int tx = 0; tx < adjoint.rows(); tx++) {
                gains[rx][tx] = adjoint.squaredModulus(tx, rx);
                totals[rx] += gains[rx][tx];
            }
        }
        Flops.add(4L * adjoint.rows() * adjoint.columns());
        List<Integer> kept = IntStream.range(0, gains.length)
                .boxed()
                .sorted(Comparator.comparingDouble(rx -> -totals[rx]))
                .limit(chains)
                .sorted()
                .toList();
        double[][] byChain = new double[chains][];
        Arrays.setAll(byChain, chain -> gains[kept.get(chain % kept.size())]);
        return byChain;
    }
}
