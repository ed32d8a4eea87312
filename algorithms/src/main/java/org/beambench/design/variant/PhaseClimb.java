package org.beambench.design.variant;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import org.beambench.RateGradient;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;

/**
 * Limited-memory BFGS on the phases of a fully connected precoder, and on any further values of its landscape. It moves
 * only uphill, so it holds its best iterate.
 */
final class PhaseClimb {
    private static final int MEMORY = 6;
    private static final double SUFFICIENT_INCREASE = 1e-4;
    private static final int MAX_SHORTENINGS = 6;

    /** One step's change in the phases, the drop in the gradient over it, and their product. */
    private record Pair(double[] step, double[] drop, double curvature) {}

    private final Landscape landscape;
    private final Deque<Pair> history = new ArrayDeque<>();
    private ComplexMatrix analog;
    private double[] further;
    private RateGradient at;
    private double[] slope;
    private int evaluations = 1;
    private boolean settled;

    PhaseClimb(Landscape landscape, ComplexMatrix start, double... further) {
        Landscape.View view = landscape.at(start, further);
        this.landscape = landscape;
        this.analog = start;
        this.further = further;
        this.at = view.phases();
        this.slope = slope(start, further, view, landscape.limit());
    }

    double[] further() {
        return further;
    }

    ComplexMatrix analog() {
        return analog;
    }

    double rate() {
        return at.rate();
    }

    int evaluations() {
        return evaluations;
    }

    /** Jumps to the phases of the pull, if that is uphill. Far from a peak this gains more than a gradient step. */
    boolean jump() {
        ComplexMatrix next = at.pull().copy();
        next.projectToUnitModulus();
        Landscape.View there = landscape.at(next, further);
        evaluations++;
        boolean better = there.phases().rate() > at.rate();
        if (better) {
            moveTo(next, further, there);
        }
        return better;
    }

    /**
     * Takes a quasi-Newton step, and tells whether another is worth it.
     *
     * @param budget the count of evaluations not to exceed
     * @param tolerance a step that gains less than this share of the SE is the last
     */
    boolean step(int budget, double tolerance) {
        double[] direction = direction();
        double rise = dot(slope, direction);
        double length = 1;
        for (int tries = 0;
                !settled && rise > 0 && tries < MAX_SHORTENINGS && evaluations < budget;
                tries++, length /= 4) {
            double[] turn = combine(length, direction, 0, direction);
            ComplexMatrix next = turned(turn);
            double[] moved = moved(turn);
            Landscape.View view = landscape.at(next, moved);
            RateGradient there = view.phases();
            evaluations++;
            if (there.rate() >= at.rate() + SUFFICIENT_INCREASE * length * rise) {
                settled = there.rate() - at.rate() < tolerance * there.rate();
                double[] before = slope;
                moveTo(next, moved, view);
                remember(turn, combine(1, before, -1, slope));
                return !settled;
            }
        }
        return false;
    }

    private void moveTo(ComplexMatrix next, double[] moved, Landscape.View there) {
        analog = next;
        further = moved;
        at = there.phases();
        slope = slope(next, moved, there, landscape.limit());
    }

    /** The further values after a step, which is cut short in place where it would leave the bounds. */
    private double[] moved(double[] step) {
        double[] moved = new double[further.length];
        int first = step.length - further.length;
        for (int i = 0; i < moved.length; i++) {
            moved[i] = Math.max(0, Math.min(landscape.limit(), further[i] + step[first + i]));
            step[first + i] = moved[i] - further[i];
        }
        return moved;
    }

    /** A value that presses against its bound has no slope. */
    private static double[] slope(ComplexMatrix analog, double[] further, Landscape.View view, double limit) {
        double[] phases = byPhase(analog, view.phases().gradient());
        double[] slope = Arrays.copyOf(phases, phases.length + further.length);
        for (int i = 0; i < further.length; i++) {
            double own = view.further()[i];
            slope[phases.length + i] = (own < 0 ? further[i] > 0 : further[i] < limit) ? own : 0;
        }
        return slope;
    }

    private void remember(double[] step, double[] drop) {
        double curvature = dot(step, drop);
        if (curvature > 0) {
            history.addFirst(new Pair(step, drop, curvature));
        }
        if (history.size() > MEMORY) {
            history.removeLast();
        }
    }

    /** The two-loop recursion. With no history yet, the phases turn by a tenth of a radian on average. */
    private double[] direction() {
        double[] direction = slope;
        Deque<Double> shares = new ArrayDeque<>();
        for (Pair pair : history) {
            shares.push(dot(pair.step, direction) / pair.curvature);
            direction = combine(1, direction, -shares.element(), pair.drop);
        }
        Pair last = history.peekFirst();
        double scale = last != null
                ? last.curvature / dot(last.drop, last.drop)
                : 0.1 * Math.sqrt(slope.length / dot(slope, slope));
        direction = combine(scale, direction, 0, direction);
        for (Iterator<Pair> older = history.descendingIterator(); older.hasNext(); ) {
            Pair pair = older.next();
            direction = combine(1, direction, shares.pop() - dot(pair.drop, direction) / pair.curvature, pair.step);
        }
        return direction;
    }

    /** The derivative with respect to each phase: Im(conj(f) g). */
    private static double[] byPhase(ComplexMatrix analog, ComplexMatrix gradient) {
        double[] slope = new double[analog.rows() * analog.columns()];
        for (int c = 0; c < analog.columns(); c++) {
            for (int r = 0; r < analog.rows(); r++) {
                slope[c * analog.rows() + r] =
                        analog.re(r, c) * gradient.im(r, c) - analog.im(r, c) * gradient.re(r, c);
            }
        }
        Flops.add(3L * slope.length);
        return slope;
    }

    /** Multiplies by (1 + j a/2)², normalised: a turn by a, to second order and without a sine. */
    private ComplexMatrix turned(double[] angles) {
        ComplexMatrix next = new ComplexMatrix(analog.rows(), analog.columns());
        for (int c = 0; c < analog.columns(); c++) {
            for (int r = 0; r < analog.rows(); r++) {
                double angle = angles[c * analog.rows() + r];
                next.set(r, c, 1 - angle * angle / 4, angle);
            }
        }
        Flops.add(3L * angles.length);
        next.multiplyEntries(analog);
        next.projectToUnitModulus();
        return next;
    }

    private static double[] combine(double a, double[] x, double b, double[] y) {
        double[] sum = new double[x.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a * x[i] + b * y[i];
        }
        Flops.add(3L * sum.length);
        return sum;
    }

    private static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        Flops.add(2L * x.length);
        return sum;
    }
}
