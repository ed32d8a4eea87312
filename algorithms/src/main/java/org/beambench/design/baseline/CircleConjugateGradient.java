package org.beambench.design.baseline;

import java.util.Objects;
import org.beambench.AnalogObjective;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;
import org.jspecify.annotations.Nullable;

/**
 * Riemannian conjugate gradient for an {@link AnalogObjective} on the complex circle manifold (Absil, Mahony and
 * Sepulchre, 2008), with Polak-Ribiere directions and an Armijo line search. The retraction normalises each entry, and
 * vectors are transported by projection onto the new tangent space. Steps allocate nothing.
 */
final class CircleConjugateGradient {
    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final int MAX_HALVINGS = 30;
    private static final int MAX_STEPS = 1000;

    private final ComplexMatrix point;
    private final ComplexMatrix candidate;
    private final ComplexMatrix slope;
    private final ComplexMatrix gradient;
    private final ComplexMatrix lastGradient;
    private final ComplexMatrix direction;
    private @Nullable AnalogObjective objective;
    private double value;
    private double lastGain;
    private int steps;

    /** Moves {@code point} in place. */
    CircleConjugateGradient(ComplexMatrix point) {
        this.point = point;
        candidate = point.copy();
        slope = point.copy();
        gradient = point.copy();
        lastGradient = point.copy();
        direction = point.copy();
    }

    /** Starts on a new objective from the current point, and returns its value there. */
    double restart(AnalogObjective next) {
        objective = next;
        next.slope(point, slope);
        value = next.value(point, slope);
        lastGain = Double.POSITIVE_INFINITY;
        steps = 0;
        return value;
    }

    double value() {
        return value;
    }

    /** Takes a step, unless the last one gained less than {@code tolerance} or none goes downhill. */
    boolean step(double tolerance) {
        AnalogObjective current = Objects.requireNonNull(objective, "call restart first");
        if (lastGain < tolerance || steps == MAX_STEPS) {
            return false;
        }
        double descent = chooseDirection();
        if (!(descent < 0)) {
            return false;
        }
        double length = firstLength(current, descent);
        for (int halvings = 0; halvings < MAX_HALVINGS; halvings++, length /= 2) {
            candidate.assign(point);
            candidate.add(length, direction);
            candidate.projectToUnitModulus();
            current.slope(candidate, slope);
            double reached = current.value(candidate, slope);
            if (reached <= value + SUFFICIENT_DECREASE * length * 2 * descent) {
                point.assign(candidate);
                lastGain = value - reached;
                value = reached;
                steps++;
                return true;
            }
        }
        return false;
    }

    /** Sets the search direction, and returns half the objective's derivative along it. */
    private double chooseDirection() {
        lastGradient.assign(gradient);
        gradient.assign(slope);
        projectToTangent(gradient);
        double squared = gradient.squaredNorm();
        if (steps > 0) {
            // The new gradient is tangent already, so its product with the old one needs no transport.
            double beta = Math.max(0, (squared - gradient.dot(lastGradient)) / lastGradient.squaredNorm());
            projectToTangent(direction);
            direction.scale(beta);
            direction.add(-1, gradient);
            double descent = gradient.dot(direction);
            if (descent < 0) {
                return descent;
            }
        }
        direction.assign(-1, gradient);
        return -squared;
    }

    /** The minimiser of the second-order model along the direction, where that model is convex. */
    private double firstLength(AnalogObjective current, double descent) {
        candidate.clear();
        candidate.addProduct(direction, current.gram());
        double curvature = direction.dot(candidate);
        for (int c = 0; c < point.columns(); c++) {
            for (int r = 0; r < point.rows(); r++) {
                double radial = slope.re(r, c) * point.re(r, c) + slope.im(r, c) * point.im(r, c);
                curvature -= radial * direction.squaredModulus(r, c);
            }
        }
        Flops.add(8L * point.rows() * point.columns());
        double longest = Math.sqrt(point.rows() * point.columns() / direction.squaredNorm());
        return curvature > 0 ? Math.min(longest, -descent / curvature) : longest;
    }

    private void projectToTangent(ComplexMatrix vector) {
        int columns = point.columns();
        for (int c = 0; c < columns; c++) {
            double[] xRe = point.part(c);
            double[] xIm = point.part(columns + c);
            double[] re = vector.part(c);
            double[] im = vector.part(columns + c);
            for (int r = 0; r < re.length; r++) {
                double radial = re[r] * xRe[r] + im[r] * xIm[r];
                re[r] -= radial * xRe[r];
                im[r] -= radial * xIm[r];
            }
        }
        Flops.add(7L * point.rows() * columns);
    }
}
