package org.beambench.users;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.beambench.linalg.Flops;
import org.beambench.linalg.Log2Sum;
import org.beambench.linalg.MatrixStack;

/** The users on one subcarrier, in units where the noise is 1: their Gram G times SNR / U, and precoders C for it. */
final class Subcarrier {
    /** Below this, the inverse of a power could overflow. */
    private static final double NO_POWER = 1e-290;

    final int users;
    final Square mixing;

    /** After {@link #zeroForce}, each user's gain without interference, and their power. */
    final double[] gains;

    final double[] powers;

    private final double snr;
    private final Square gram;
    private final Square received;
    private final double[] ones;
    private final double[] scratch;

    Subcarrier(int users, double snr) {
        this.users = users;
        this.snr = snr;
        this.gram = new Square(users);
        this.mixing = new Square(users);
        this.received = new Square(users);
        this.gains = new double[users];
        this.powers = new double[users];
        this.scratch = new double[users];
        this.ones = DoubleStream.generate(() -> 1).limit(users).toArray();
    }

    void load(MatrixStack grams, int k) {
        for (int r = 0; r < users; r++) {
            for (int c = r; c < users; c++) {
                gram.re[r * users + c] = snr * grams.re(k, r, c);
                gram.re[c * users + r] = gram.re[r * users + c];
                gram.im[r * users + c] = r == c ? 0 : snr * grams.im(k, r, c);
                gram.im[c * users + r] = -gram.im[r * users + c];
            }
        }
    }

    /** Leaves G^-1 in the mixing, and fills the powers. Of users with the same channel, only the first is served. */
    void fillWithoutInterference() {
        mixing.assign(gram);
        mixing.invert(scratch);
        Arrays.setAll(gains, user -> mixing.diagonal(user) > 0 ? 1 / mixing.diagonal(user) : 0);
        double strongest = 0;
        for (double gain : gains) {
            strongest = Math.max(strongest, gain);
        }
        // Floors are measured from the lowest, so that at a very low SNR the budget is not lost in rounding.
        for (int user = 0; user < users; user++) {
            scratch[user] = gains[user] > 0 ? 1 / gains[user] - 1 / strongest : Double.POSITIVE_INFINITY;
        }
        double level = Double.MAX_VALUE;
        for (int pass = 0; pass < users; pass++) {
            double sum = users;
            int active = 0;
            for (double floor : scratch) {
                sum += floor <= level ? floor : 0;
                active += floor <= level ? 1 : 0;
            }
            level = sum / Math.max(1, active);
        }
        for (int user = 0; user < users; user++) {
            powers[user] = Math.max(0, level - scratch[user]);
        }
        Flops.add(users * (5L + users));
    }

    void zeroForce() {
        fillWithoutInterference();
        Arrays.setAll(scratch, user -> Math.sqrt(powers[user] * gains[user]));
        mixing.scale(ones, scratch);
        finish();
    }

    void regularise() {
        weigh(ones, ones);
    }

    /** Sets C = S (S G S + I)^-1 A, at the power limit, for diagonal S and A. Every stationary point has this form. */
    void weigh(double[] shares, double[] amplitudes) {
        mixing.assign(gram);
        mixing.scale(shares, shares);
        for (int user = 0; user < users; user++) {
            mixing.re[user * (users + 1)] += 1;
        }
        mixing.invert(scratch);
        mixing.scale(shares, amplitudes);
        finish();
    }

    /** Scales the mixing to the power limit, tr(C^H G C) = U, and works out what is received. */
    void finish() {
        received.assignProduct(gram, mixing);
        double power = 0;
        for (int at = 0; at < mixing.re.length; at++) {
            power += mixing.re[at] * received.re[at] + mixing.im[at] * received.im[at];
        }
        Arrays.fill(scratch, power > NO_POWER ? Math.sqrt(users / power) : 0);
        mixing.scale(ones, scratch);
        received.scale(ones, scratch);
        Flops.add(4L * mixing.re.length);
    }

    /**
     * After {@link #finish}, scales each user's precoder to unit power, c_u^H G c_u = 1. One without power stays zero.
     *
     * @return how many have power
     */
    int equalisePowers() {
        int served = 0;
        for (int user = 0; user < users; user++) {
            double power = 0;
            for (int at = user; at < mixing.re.length; at += users) {
                power += mixing.re[at] * received.re[at] + mixing.im[at] * received.im[at];
            }
            scratch[user] = power > NO_POWER ? 1 / Math.sqrt(power) : 0;
            served += power > NO_POWER ? 1 : 0;
        }
        mixing.scale(ones, scratch);
        received.scale(ones, scratch);
        Flops.add(4L * mixing.re.length + 2L * users);
        return served;
    }

    double signal(int user) {
        return power(user * (users + 1));
    }

    /** Noise and interference. */
    double disturbance(int user) {
        double sum = 1;
        for (int stream = 0; stream < users; stream++) {
            sum += stream == user ? 0 : power(user * users + stream);
        }
        return sum;
    }

    private double power(int at) {
        return received.re[at] * received.re[at] + received.im[at] * received.im[at];
    }

    double sumRate() {
        Log2Sum rate = new Log2Sum();
        for (int user = 0; user < users; user++) {
            rate.add(1 + signal(user) / disturbance(user));
        }
        Flops.add(4L * users * users);
        return rate.value();
    }
}
