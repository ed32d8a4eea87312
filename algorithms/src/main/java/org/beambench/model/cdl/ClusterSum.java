package org.beambench.model.cdl;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.beambench.channel.Band;
import org.beambench.channel.Ray;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.WideStack;

/**
 * Adds clusters up to the matrices H[k], without visiting every ray on every subcarrier.
 *
 * <p>At the frequency (r + x) f_c, a ray's entry of H^H has the phase (r + x) s, where s is linear in the two antennas'
 * positions. A cluster's rays share their delay, and their s lie close to their mean c. So their sum is exp(j x c)
 * times the series in x with the coefficients sum(gain exp(j r s) (j (s - c))^q) / q!. The rays are visited only for
 * those coefficients, and a few of them give every subcarrier. Without squint there is one.
 *
 * <p>Matrices here are columns that hold vec(H^H), so that the loops are long.
 */
final class ClusterSum {
    /** The series ends where the rest is below this share of a ray's amplitude. */
    private static final double TOLERANCE = 1e-12;

    /** The band is cut into stretches on which |x (s - c)| stays below this, so that the series loses no digits. */
    private static final double MAX_PHASE = 2;

    /** The phase of H^H from one position to the next at the carrier, along each axis of each array. */
    private record Steps(double txAcross, double txUp, double rxAcross, double rxUp) {
        static Steps of(Cluster.PolarisedRay ray) {
            Ray.Direction out = ray.departure();
            Ray.Direction in = ray.arrival();
            return new Steps(
                    Math.PI * StrictMath.sin(out.phi()) * StrictMath.sin(out.theta()),
                    Math.PI * StrictMath.cos(out.theta()),
                    -Math.PI * StrictMath.sin(in.phi()) * StrictMath.sin(in.theta()),
                    -Math.PI * StrictMath.cos(in.theta()));
        }

        Steps plus(double factor, Steps other) {
            return new Steps(
                    txAcross + factor * other.txAcross,
                    txUp + factor * other.txUp,
                    rxAcross + factor * other.rxAcross,
                    rxUp + factor * other.rxUp);
        }
    }

    private final Ports tx;
    private final Ports rx;
    private final Band band;
    private final boolean squint;
    private final int entries;

    /** How much x grows from one subcarrier to the next. */
    private final double spacing;

    private final ComplexMatrix txRamp;
    private final ComplexMatrix rxRamp;

    ClusterSum(Ports tx, Ports rx, Band band, boolean squint) {
        this.tx = tx;
        this.rx = rx;
        this.band = band;
        this.squint = squint;
        this.entries = tx.size() * rx.size();
        this.spacing = squint ? band.spacingHz() / band.carrierHz() : 0;
        this.txRamp = new ComplexMatrix(tx.positions().size(), 1);
        this.rxRamp = new ComplexMatrix(rx.positions().size(), 1);
    }

    WideStack of(List<Cluster> clusters) {
        List<ComplexMatrix> sums = Stream.generate(() -> new ComplexMatrix(entries, 1))
                .limit(band.subcarriers())
                .toList();
        clusters.forEach(cluster -> add(cluster, sums));
        ComplexMatrix adjoint = new ComplexMatrix(tx.size(), rx.size());
        return WideStack.ofAdjoints(sums.size(), k -> {
            for (int part = 0; part < 2 * rx.size(); part++) {
                System.arraycopy(
                        sums.get(k).part(part / rx.size()),
                        part % rx.size() * tx.size(),
                        adjoint.part(part),
                        0,
                        tx.size());
            }
            return adjoint;
        });
    }

    private void add(Cluster cluster, List<ComplexMatrix> sums) {
        List<Steps> rays = cluster.rays().stream().map(Steps::of).toList();
        Steps centre = new Steps(0, 0, 0, 0);
        for (Steps ray : rays) {
            centre = centre.plus(1.0 / rays.size(), ray);
        }
        double widest = 0;
        for (Steps ray : rays) {
            widest = Math.max(widest, largestPhase(ray.plus(-1, centre)));
        }
        int stretches = (int) Math.max(1, Math.ceil(widest * spacing * sums.size() / 2 / MAX_PHASE));
        int length = (sums.size() + stretches - 1) / stretches;
        ComplexMatrix value = new ComplexMatrix(entries, 1);
        ComplexMatrix step = turn(centre, spacing, band.spacingHz() * cluster.delaySeconds());
        for (int from = 0; from < sums.size(); from += length) {
            int count = Math.min(length, sums.size() - from);
            double half = spacing * (count - 1) / 2;
            double ratio = squint ? band.frequencyHz(from) / band.carrierHz() + half : 1;
            ComplexMatrix moments = moments(cluster, rays, centre, ratio, terms(widest * half));
            ComplexMatrix turn =
                    turn(centre, -half, (band.frequencyHz(from) - band.carrierHz()) * cluster.delaySeconds());
            ComplexMatrix powers = new ComplexMatrix(moments.columns(), 1);
            for (int i = 0; i < count; i++) {
                double power = 1;
                for (int q = 0; q < powers.rows(); q++) {
                    powers.set(q, 0, power, 0);
                    power *= (i * spacing - half) / (q + 1);
                }
                value.clear();
                value.addRoundedProduct(moments, powers);
                value.multiplyEntries(turn);
                sums.get(from + i).add(1, value);
                turn.multiplyEntries(step);
            }
        }
    }

    /** The series of exp(j y) errs by at most |y|^n / n! after n terms. */
    private static int terms(double largestPhase) {
        int terms = 1;
        for (double error = largestPhase; error > TOLERANCE; error *= largestPhase / terms) {
            terms++;
        }
        return terms;
    }

    private double largestPhase(Steps steps) {
        return Math.abs(steps.txAcross) * (tx.positions().horizontal() - 1)
                + Math.abs(steps.txUp) * (tx.positions().vertical() - 1)
                + Math.abs(steps.rxAcross) * (rx.positions().horizontal() - 1)
                + Math.abs(steps.rxUp) * (rx.positions().vertical() - 1);
    }

    /** Column q is the sum over rays of conj(gain) exp(j ratio s) (j (s - c))^q. */
    private ComplexMatrix moments(Cluster cluster, List<Steps> rays, Steps centre, double ratio, int terms) {
        List<ComplexMatrix> sums = Stream.generate(() -> new ComplexMatrix(entries, 1))
                .limit(terms)
                .toList();
        ComplexMatrix term = new ComplexMatrix(entries, 1);
        ComplexMatrix slope = new ComplexMatrix(entries, 1);
        for (int ray = 0; ray < rays.size(); ray++) {
            writeWave(rays.get(ray), ratio, cluster.rays().get(ray).gain(), term);
            sums.get(0).add(1, term);
            if (terms > 1) {
                writePhases(rays.get(ray).plus(-1, centre), slope.part(1));
            }
            for (int q = 1; q < terms; q++) {
                term.multiplyEntries(slope);
                sums.get(q).add(1, term);
            }
        }
        ComplexMatrix moments = new ComplexMatrix(entries, terms);
        for (int q = 0; q < terms; q++) {
            moments.assignColumn(q, sums.get(q), 0);
        }
        return moments;
    }

    /** exp(j (x c + 2 pi cycles)). */
    private ComplexMatrix turn(Steps centre, double x, double cycles) {
        ComplexMatrix gain = new ComplexMatrix(rx.slants(), tx.slants());
        for (int t = 0; t < tx.slants(); t++) {
            Arrays.fill(gain.part(t), StrictMath.cos(2 * Math.PI * cycles));
            Arrays.fill(gain.part(tx.slants() + t), -StrictMath.sin(2 * Math.PI * cycles));
        }
        ComplexMatrix turn = new ComplexMatrix(entries, 1);
        writeWave(centre, x, gain, turn);
        return turn;
    }

    /** Writes conj(gain) exp(j ratio s), where each entry takes the gain of its two slants. */
    private void writeWave(Steps steps, double ratio, ComplexMatrix gain, ComplexMatrix out) {
        tx.positions().phaseRamp(ratio * steps.txAcross, ratio * steps.txUp, txRamp, 0);
        rx.positions().phaseRamp(ratio * steps.rxAcross, ratio * steps.rxUp, rxRamp, 0);
        double[] rampRe = txRamp.part(0);
        double[] rampIm = txRamp.part(1);
        double[] outRe = out.part(0);
        double[] outIm = out.part(1);
        int entry = 0;
        for (int port = 0; port < rx.size(); port++) {
            int r = port / rxRamp.rows();
            int position = port % rxRamp.rows();
            for (int t = 0; t < tx.slants(); t++) {
                double re = gain.re(r, t) * rxRamp.re(position, 0) + gain.im(r, t) * rxRamp.im(position, 0);
                double im = gain.re(r, t) * rxRamp.im(position, 0) - gain.im(r, t) * rxRamp.re(position, 0);
                for (int i = 0; i < rampRe.length; i++, entry++) {
                    outRe[entry] = re * rampRe[i] - im * rampIm[i];
                    outIm[entry] = re * rampIm[i] + im * rampRe[i];
                }
            }
        }
    }

    /** Writes each entry's s. */
    private void writePhases(Steps steps, double[] out) {
        int rows = tx.positions().vertical();
        int size = tx.positions().size();
        for (int h = 0; h < tx.positions().horizontal(); h++) {
            for (int v = 0; v < rows; v++) {
                out[h * rows + v] = h * steps.txAcross + v * steps.txUp;
            }
        }
        for (int start = size; start < entries; start += size) {
            int position = start / tx.size() % rx.positions().size();
            int h = position / rx.positions().vertical();
            double atReceiver = h * steps.rxAcross + (position % rx.positions().vertical()) * steps.rxUp;
            for (int i = 0; i < size; i++) {
                out[start + i] = out[i] + atReceiver;
            }
        }
    }
}
