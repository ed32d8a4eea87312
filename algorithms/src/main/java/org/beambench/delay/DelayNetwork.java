package org.beambench.delay;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Goal;
import org.beambench.Problem;
import org.beambench.RateGradient;
import org.beambench.channel.Band;
import org.beambench.hardware.DelayLines;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.Whitening;
import org.beambench.linalg.WideStack;

/**
 * A problem's score as a function of phases and delays, with its gradient. F_RF[k] is never written out: each line's
 * antennas are multiplied by their phases once, and the delays then turn those small products.
 */
public final class DelayNetwork {
    /**
     * The score at some beams, and its derivatives.
     *
     * @param phases as for phase shifters alone
     * @param byDelay with respect to each delay, by line and chain
     */
    public record Gradient(RateGradient phases, double[][] byDelay) {}

    /** One line's part: its phases and their Gram, the turns exp(-j w t), and its share of the effective channel. */
    private record Line(ComplexMatrix phases, ComplexMatrix gram, MatrixStack turns, MatrixStack received) {}

    private final Problem problem;
    private final Band band;
    private final int[][] antennas;
    private final List<WideStack> blocks;

    /** Each subcarrier's distance from the carrier, in radians a second. */
    private final double[] offsets;

    public DelayNetwork(Problem problem, DelayLines.Options hardware) {
        this.problem = problem;
        this.band = DelayLines.geometry(problem).band();
        int size = problem.dimensions().txAntennas();
        this.antennas = IntStream.range(0, size)
                .boxed()
                .collect(Collectors.groupingBy(
                        antenna -> hardware.lineOf(antenna, size), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(line -> line.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        this.blocks = Arrays.stream(antennas)
                .map(line -> problem.channel().matrices().selectColumns(line).forRepeatedUse())
                .toList();
        this.offsets = IntStream.range(0, band.subcarriers())
                .mapToDouble(k -> 2 * Math.PI * (band.frequencyHz(k) - band.carrierHz()))
                .toArray();
    }

    /** How far a delay of one second moves a line's entries of F_RF[k], in the root mean square over the band. */
    public double sensitivity() {
        return Math.sqrt(
                Arrays.stream(offsets).map(offset -> offset * offset).sum() / offsets.length * antennas[0].length);
    }

    private List<Line> lines(Beams beams) {
        List<Line> lines = new ArrayList<>();
        for (int line = 0; line < antennas.length; line++) {
            ComplexMatrix phases = beams.phases().selectRows(antennas[line]);
            MatrixStack turns = turns(beams.delays()[line]);
            lines.add(new Line(
                    phases,
                    phases.adjointTimes(phases),
                    turns,
                    blocks.get(line).times(phases).timesDiagonal(turns)));
        }
        return lines;
    }

    private MatrixStack turns(double[] delays) {
        MatrixStack turns = new MatrixStack(offsets.length, 1, delays.length);
        for (int chain = 0; chain < delays.length; chain++) {
            double stepRe = StrictMath.cos(2 * Math.PI * band.spacingHz() * delays[chain]);
            double stepIm = -StrictMath.sin(2 * Math.PI * band.spacingHz() * delays[chain]);
            double re = StrictMath.cos(offsets[0] * delays[chain]);
            double im = -StrictMath.sin(offsets[0] * delays[chain]);
            for (int k = 0; k < offsets.length; k++) {
                turns.set(k, 0, chain, re, im);
                double turned = re * stepRe - im * stepIm;
                im = re * stepIm + im * stepRe;
                re = turned;
            }
        }
        Flops.add(6L * offsets.length * delays.length);
        return turns;
    }

    private static MatrixStack effective(List<Line> lines) {
        MatrixStack sum = lines.get(0).received.copy();
        lines.stream().skip(1).forEach(line -> sum.add(1, line.received));
        return sum;
    }

    /** The upper triangle of F_RF[k]^H F_RF[k]. */
    private MatrixStack gram(List<Line> lines) {
        int chains = lines.get(0).gram.rows();
        MatrixStack gram = new MatrixStack(offsets.length, chains, chains);
        for (Line line : lines) {
            MatrixStack turns = line.turns;
            for (int m = 0; m < chains; m++) {
                for (int n = m; n < chains; n++) {
                    double fixedRe = line.gram.re(m, n);
                    double fixedIm = line.gram.im(m, n);
                    for (int k = 0; k < offsets.length; k++) {
                        double re = turns.re(k, 0, m) * turns.re(k, 0, n) + turns.im(k, 0, m) * turns.im(k, 0, n);
                        double im = turns.re(k, 0, m) * turns.im(k, 0, n) - turns.im(k, 0, m) * turns.re(k, 0, n);
                        gram.set(
                                k,
                                m,
                                n,
                                gram.re(k, m, n) + re * fixedRe - im * fixedIm,
                                gram.im(k, m, n) + re * fixedIm + im * fixedRe);
                    }
                }
            }
        }
        Flops.add(7L * lines.size() * offsets.length * chains * (chains + 1));
        return gram;
    }

    private double score(MatrixStack effective, MatrixStack gram) {
        return problem.goal()
                .slope(problem, effective.times(Whitening.ofGrams(gram)))
                .value();
    }

    public double score(Beams beams) {
        List<Line> lines = lines(beams);
        return score(effective(lines), gram(lines));
    }

    /**
     * Adds, for each chain in turn, the candidate that raises the score most. With too few, some are taken twice.
     *
     * @param revisions how many of the choices are then made again, the oldest first, in the light of the others
     */
    public Beams bestOf(Beams candidates, int revisions) {
        List<Line> lines = lines(candidates);
        MatrixStack effective = effective(lines);
        MatrixStack gram = gram(lines);
        int[] all = IntStream.range(0, effective.rows()).toArray();
        int chains = problem.dimensions().rfChains();
        Deque<Integer> chosen = new ArrayDeque<>();
        for (int turn = 0; turn < chains + revisions; turn++) {
            if (turn >= chains) {
                chosen.removeFirst();
            }
            int best = 0;
            double bestScore = Double.NEGATIVE_INFINITY;
            for (int candidate = 0; candidate < effective.columns(); candidate++) {
                // Rising order keeps the chosen entries of the Gram in its upper triangle.
                int[] tried = Stream.concat(chosen.stream(), Stream.of(candidate))
                        .mapToInt(Integer::intValue)
                        .sorted()
                        .toArray();
                double score = score(effective.select(all, tried), gram.select(tried, tried));
                if (score > bestScore) {
                    best = candidate;
                    bestScore = score;
                }
            }
            chosen.addLast(best);
        }
        return candidates.select(
                chosen.stream().mapToInt(Integer::intValue).sorted().toArray());
    }

    /**
     * With X = slope W^H and C = W E^H X, the gradient for F_RF[k] is H^H X - F_RF C. Each line takes its rows of that.
     */
    public Gradient gradient(Beams beams) {
        List<Line> lines = lines(beams);
        MatrixStack whitening = Whitening.ofGrams(gram(lines));
        MatrixStack whitened = effective(lines).times(whitening);
        Goal.Slope slope = problem.goal().slope(problem, whitened);
        MatrixStack benefit = slope.gradient().times(whitening.adjoint());
        MatrixStack cost = whitening.times(whitened.adjointTimes(benefit));
        ComplexMatrix pull =
                new ComplexMatrix(beams.phases().rows(), beams.phases().columns());
        ComplexMatrix gradient = pull.copy();
        double[][] byDelay = new double[lines.size()][pull.columns()];
        for (int index = 0; index < lines.size(); index++) {
            Line line = lines.get(index);
            ComplexMatrix own = blocks.get(index).summedAdjointTimes(benefit.timesAdjointDiagonal(line.turns));
            place(own, antennas[index], pull);
            own.add(-1, line.phases.times(summedCost(cost, line, byDelay[index])));
            place(own, antennas[index], gradient);
            addBenefit(benefit, line, byDelay[index]);
        }
        return new Gradient(new RateGradient(slope.value(), pull, gradient), byDelay);
    }

    /**
     * The sum over k of the cost between the line's turns. It also takes the cost's part from the delays' derivatives.
     */
    private ComplexMatrix summedCost(MatrixStack cost, Line line, double[] byDelay) {
        MatrixStack turns = line.turns;
        ComplexMatrix sum = new ComplexMatrix(byDelay.length, byDelay.length);
        for (int m = 0; m < byDelay.length; m++) {
            for (int n = m; n < byDelay.length; n++) {
                double sumRe = 0;
                double sumIm = 0;
                double slopeRe = 0;
                double slopeIm = 0;
                for (int k = 0; k < offsets.length; k++) {
                    double betweenRe = turns.re(k, 0, m) * turns.re(k, 0, n) + turns.im(k, 0, m) * turns.im(k, 0, n);
                    double betweenIm = turns.im(k, 0, m) * turns.re(k, 0, n) - turns.re(k, 0, m) * turns.im(k, 0, n);
                    double re = betweenRe * cost.re(k, m, n) - betweenIm * cost.im(k, m, n);
                    double im = betweenRe * cost.im(k, m, n) + betweenIm * cost.re(k, m, n);
                    sumRe += re;
                    sumIm += im;
                    slopeRe += offsets[k] * re;
                    slopeIm += offsets[k] * im;
                }
                sum.set(n, m, sumRe, -sumIm);
                sum.set(m, n, sumRe, sumIm);
                double exchange = slopeRe * line.gram.im(m, n) - slopeIm * line.gram.re(m, n);
                byDelay[n] -= exchange;
                byDelay[m] += exchange;
            }
        }
        Flops.add(9L * offsets.length * byDelay.length * (byDelay.length + 1));
        return sum;
    }

    private void addBenefit(MatrixStack benefit, Line line, double[] byDelay) {
        for (int n = 0; n < byDelay.length; n++) {
            for (int r = 0; r < benefit.rows(); r++) {
                double sum = 0;
                for (int k = 0; k < offsets.length; k++) {
                    sum += offsets[k]
                            * (benefit.re(k, r, n) * line.received.im(k, r, n)
                                    - benefit.im(k, r, n) * line.received.re(k, r, n));
                }
                byDelay[n] += sum;
            }
        }
        Flops.add(5L * offsets.length * byDelay.length * benefit.rows());
    }

    private static void place(ComplexMatrix rows, int[] places, ComplexMatrix whole) {
        for (int part = 0; part < 2 * whole.columns(); part++) {
            System.arraycopy(rows.part(part), 0, whole.part(part), places[0], places.length);
        }
    }
}
