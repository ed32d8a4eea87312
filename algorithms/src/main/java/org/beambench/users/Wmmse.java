package org.beambench.users;

import java.util.Arrays;
import org.beambench.linalg.Flops;

/**
 * WMMSE on one subcarrier. With the power limit folded into the noise, a step needs no search for a multiplier, and is
 * a map on 2 U numbers. Plain steps crawl at a high SNR, so every two are extrapolated by SQUAREM (Varadhan and Roland,
 * 2008). Only a point that is uphill is kept.
 */
final class Wmmse {
    private static final int MAX_ROUNDS = 500;

    /** It stops after a round that gains less, in bit/s/Hz. */
    private static final double TOLERANCE = 1e-7;

    private final Subcarrier users;
    private final Square best;
    private double bestRate = Double.NEGATIVE_INFINITY;

    private Wmmse(Subcarrier users) {
        this.users = users;
        this.best = new Square(users.users);
    }

    /** A user whom a start leaves out stays out, so where zero-forcing leaves one out, both starts are climbed. */
    static void solve(Subcarrier users) {
        Wmmse search = new Wmmse(users);
        users.regularise();
        double regularised = search.offer();
        double[] fromRegularised = search.next();
        users.zeroForce();
        boolean forcingLeads = search.offer() > regularised;
        boolean leavesOut = Arrays.stream(users.powers).anyMatch(power -> power == 0);
        double[] fromForcing = search.next();
        if (forcingLeads || leavesOut) {
            search.climb(fromForcing);
        }
        if (!forcingLeads || leavesOut) {
            search.climb(fromRegularised);
        }
        users.mixing.assign(search.best);
    }

    /** The present precoders' sum rate. They are kept if it is the best. */
    private double offer() {
        double rate = users.sumRate();
        if (rate > bestRate) {
            bestRate = rate;
            best.assign(users.mixing);
        }
        return rate;
    }

    /**
     * One step from the present precoders: the roots of the receivers' weighted gains over their mean, then of their
     * weights.
     */
    private double[] next() {
        int count = users.users;
        double[] point = new double[2 * count];
        double sum = 0;
        double heaviest = 0;
        for (int user = 0; user < count; user++) {
            double disturbance = users.disturbance(user);
            double total = disturbance + users.signal(user);
            point[user] = users.signal(user) / total / disturbance;
            point[count + user] = total / disturbance;
            sum += point[user];
            heaviest = Math.max(heaviest, point[count + user]);
        }
        for (int user = 0; user < count; user++) {
            point[user] = sum > 0 ? Math.sqrt(point[user] * count / sum) : 0;
            point[count + user] = Math.sqrt(point[count + user] / heaviest);
        }
        Flops.add(count * (10L + 4L * count));
        return point;
    }

    private void moveTo(double[] point) {
        users.weigh(Arrays.copyOf(point, users.users), Arrays.copyOfRange(point, users.users, point.length));
    }

    private void climb(double[] start) {
        double[] point = start;
        double before = Double.NEGATIVE_INFINITY;
        double reach = 4;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            moveTo(point);
            double[] once = next();
            moveTo(once);
            double plain = offer();
            double[] twice = next();
            double first = 0;
            double second = 0;
            for (int i = 0; i < point.length; i++) {
                double bend = twice[i] - 2 * once[i] + point[i];
                first += (once[i] - point[i]) * (once[i] - point[i]);
                second += bend * bend;
            }
            double length = second > 0 ? Math.max(1, Math.min(reach, Math.sqrt(first / second))) : 1;
            double[] far = new double[point.length];
            for (int i = 0; i < far.length; i++) {
                far[i] = Math.abs(point[i]
                        + 2 * length * (once[i] - point[i])
                        + length * length * (twice[i] - 2 * once[i] + point[i]));
            }
            moveTo(far);
            double leap = offer();
            boolean uphill = leap >= plain;
            boolean heldBack = uphill && length == reach;
            point = uphill ? next() : twice;
            reach = heldBack ? 4 * reach : uphill ? reach : Math.max(2, length / 4);
            double rate = uphill ? leap : plain;
            if (rate - before < TOLERANCE && !heldBack) {
                return;
            }
            before = rate;
        }
    }
}
