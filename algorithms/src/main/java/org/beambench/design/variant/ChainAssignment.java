package org.beambench.design.variant;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.beambench.Connections;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;

/**
 * Gives each chain Nt / NRF antennas so that the summed modulus of a matrix over the connections is largest. Each
 * antenna starts on its best chain; then the cheapest sequence of moves from an overfull chain to one with room is
 * made, until none is overfull. This is the successive shortest path method for a transportation problem, and is exact.
 */
final class ChainAssignment {
    private final double[][] worth;
    private final int[] chainOf;
    private final int[] excess;

    private ChainAssignment(ComplexMatrix matrix) {
        worth = new double[matrix.columns()][matrix.rows()];
        chainOf = new int[matrix.rows()];
        excess = new int[matrix.columns()];
        Arrays.fill(excess, -matrix.rows() / matrix.columns());
        for (int antenna = 0; antenna < chainOf.length; antenna++) {
            for (int chain = 0; chain < excess.length; chain++) {
                worth[chain][antenna] = Math.sqrt(matrix.squaredModulus(antenna, chain));
                chainOf[antenna] = worth[chain][antenna] > worth[chainOf[antenna]][antenna] ? chain : chainOf[antenna];
            }
            excess[chainOf[antenna]]++;
        }
        Flops.add(4L * chainOf.length * excess.length);
    }

    static Connections best(ComplexMatrix matrix) {
        ChainAssignment assignment = new ChainAssignment(matrix);
        for (int chain = 0; chain < matrix.columns(); chain++) {
            while (assignment.excess[chain] > 0) {
                assignment.relieve(chain);
            }
        }
        return new Connections(assignment.chainOf, matrix.columns());
    }

    /** Moves one antenna's worth of excess out of a chain, by Bellman-Ford over the chains. */
    private void relieve(int source) {
        double[] loss = new double[excess.length];
        int[] arriving = new int[excess.length];
        Arrays.fill(loss, Double.POSITIVE_INFINITY);
        loss[source] = 0;
        boolean improved = true;
        for (int pass = 1; improved && pass < excess.length; pass++) {
            improved = false;
            for (int antenna = 0; antenna < chainOf.length; antenna++) {
                int from = chainOf[antenna];
                for (int to = 0; to < excess.length; to++) {
                    double through = loss[from] + (worth[from][antenna] - worth[to][antenna]);
                    if (through < loss[to] && !passesThrough(from, to, source, arriving)) {
                        loss[to] = through;
                        arriving[to] = antenna;
                        improved = true;
                    }
                }
            }
            Flops.add(2L * chainOf.length * excess.length);
        }
        int sink = IntStream.range(0, excess.length)
                .filter(chain -> excess[chain] < 0)
                .boxed()
                .min(Comparator.comparingDouble(chain -> loss[chain]))
                .orElseThrow();
        excess[source]--;
        excess[sink]++;
        for (int to = sink; to != source; ) {
            int from = chainOf[arriving[to]];
            chainOf[arriving[to]] = to;
            to = from;
        }
    }

    /** Whether the path to {@code end} visits {@code chain}. Rounding could otherwise close a cycle of no cost. */
    private boolean passesThrough(int end, int chain, int source, int[] arriving) {
        int at = end;
        while (at != chain && at != source) {
            at = chainOf[arriving[at]];
        }
        return at == chain;
    }
}
