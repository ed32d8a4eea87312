package org.beambench.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.WideStack;

/**
 * The geometry behind a channel: the extended Saleh-Valenzuela model with beam squint.
 *
 * <p>H[k] = sqrt(Nr Nt / P) times the sum over paths of gain exp(-j 2 pi delay f_k) a_r(f_k) a_t(f_k)^H, where each
 * steering vector has unit norm.
 *
 * @param tx the transmit array
 * @param rx the receive array
 * @param band the subcarriers
 * @param rays the P paths
 * @param squint whether the steering vectors follow the frequency. Without it they are the carrier's throughout.
 * @param distances each path's from the transmit array's centre, in metres, or none for plane waves. They shape the
 *     channel, but not the {@link #departures}.
 */
public record Propagation(
        PlanarArray tx, PlanarArray rx, Band band, List<Ray> rays, boolean squint, List<Double> distances) {
    private static final double LIGHT_SPEED = 299_792_458;

    /** With plane waves. */
    public Propagation(PlanarArray tx, PlanarArray rx, Band band, List<Ray> rays, boolean squint) {
        this(tx, rx, band, rays, squint, List.of());
    }
    /** With beam squint. */
    public Propagation(PlanarArray tx, PlanarArray rx, Band band, List<Ray> rays) {
        this(tx, rx, band, rays, true);
    }

    /** Needs at least one path. */
    public Propagation {
        rays = List.copyOf(rays);
        if (rays.isEmpty()) {
            throw new IllegalArgumentException("a channel needs a path");
        } else if (!distances.isEmpty() && distances.size() != rays.size()) {
            throw new IllegalArgumentException("each path needs a distance, or none may have one");
        }
    }

    /**
     * Draws the paper's paths: complex normal gains of unit variance, uniform azimuths, elevations uniform within 90
     * degrees of zero, and delays uniform within a cyclic prefix of K / 4 samples.
     *
     * @param uniform gives numbers uniform on [0, 1)
     * @param gaussian gives standard normal numbers
     */
    public static Propagation random(
            PlanarArray tx, PlanarArray rx, Band band, int paths, DoubleSupplier uniform, DoubleSupplier gaussian) {
        Supplier<Ray.Direction> direction =
                () -> new Ray.Direction(2 * Math.PI * uniform.getAsDouble(), Math.PI * (uniform.getAsDouble() - 0.5));
        List<Ray> rays = new ArrayList<>();
        for (int p = 0; p < paths; p++) {
            rays.add(new Ray(
                    gaussian.getAsDouble() / Math.sqrt(2),
                    gaussian.getAsDouble() / Math.sqrt(2),
                    uniform.getAsDouble() * band.subcarriers() / 4 / band.bandwidthHz(),
                    direction.get(),
                    direction.get()));
        }
        return new Propagation(tx, rx, band, rays);
    }

    /** The paths' transmit steering vectors on one subcarrier, Nt x P, scaled to unit-modulus entries. */
    public ComplexMatrix departures(int subcarrier) {
        return departuresAt(ratio(subcarrier));
    }

    /** The frequency that steers one subcarrier, over the carrier. */
    private double ratio(int subcarrier) {
        return squint ? band.frequencyHz(subcarrier) / band.carrierHz() : 1;
    }

    /** The paths of H[k]^H, as plane waves. */
    Propagation reversed() {
        return new Propagation(
                rx,
                tx,
                band,
                rays.stream()
                        .map(ray -> new Ray(
                                ray.gainRe(), -ray.gainIm(), -ray.delaySeconds(), ray.arrival(), ray.departure()))
                        .toList(),
                squint);
    }

    /**
     * Builds the channel. Every phase is linear in frequency, so each subcarrier's terms are the last one's, rotated.
     */
    public Channel channel() {
        ComplexMatrix departures = wavefrontsAt(ratio(0));
        double ratioStep = squint ? band.spacingHz() / band.carrierHz() : 0;
        ComplexMatrix departureSteps = wavefrontsAt(ratioStep);
        ComplexMatrix arrivals = arrivalsAt(band.frequencyHz(0), ratio(0), true);
        ComplexMatrix arrivalSteps = arrivalsAt(band.spacingHz(), ratioStep, false);
        ComplexMatrix adjoint = new ComplexMatrix(tx.size(), rx.size());
        WideStack matrices = WideStack.ofAdjoints(band.subcarriers(), k -> {
            adjoint.clear();
            adjoint.addRoundedProduct(departures, arrivals);
            departures.multiplyEntries(departureSteps);
            arrivals.multiplyEntries(arrivalSteps);
            return adjoint;
        });
        return new Channel(matrices, tx, this);
    }

    /** exp(-j 2 pi f (|r u - p| - r) / c) for an antenna at p, or the plane wave if there are no distances. */
    private ComplexMatrix wavefrontsAt(double ratio) {
        if (distances.isEmpty()) {
            return departuresAt(ratio);
        }
        double spacing = LIGHT_SPEED / band.carrierHz() / 2;
        ComplexMatrix responses = new ComplexMatrix(tx.size(), rays.size());
        for (int p = 0; p < rays.size(); p++) {
            Ray.Direction direction = rays.get(p).departure();
            double across = StrictMath.sin(direction.phi()) * StrictMath.sin(direction.theta());
            double up = StrictMath.cos(direction.theta());
            double distance = distances.get(p);
            for (int antenna = 0; antenna < tx.size(); antenna++) {
                int column = antenna / tx.vertical();
                double y = spacing * (column - (tx.horizontal() - 1) / 2.0);
                double z = spacing * (antenna % tx.vertical() - (tx.vertical() - 1) / 2.0);
                // The difference of the squares keeps its digits at any distance, and that of the lengths does not.
                double squares = y * y + z * z - 2 * distance * (across * y + up * z);
                double further = squares / (Math.sqrt(Math.max(0, distance * distance + squares)) + distance);
                double phase = -Math.PI * ratio * further / spacing;
                responses.set(antenna, p, StrictMath.cos(phase), StrictMath.sin(phase));
            }
        }
        return responses;
    }

    private ComplexMatrix departuresAt(double ratio) {
        ComplexMatrix responses = new ComplexMatrix(tx.size(), rays.size());
        for (int p = 0; p < rays.size(); p++) {
            rays.get(p).departure().response(tx, ratio, responses, p);
        }
        return responses;
    }

    /** P x Nr: the conjugates of the receive responses, times the delay's phase and, if asked, gain / sqrt(P). */
    private ComplexMatrix arrivalsAt(double frequencyHz, double ratio, boolean withGain) {
        ComplexMatrix responses = new ComplexMatrix(rx.size(), rays.size());
        ComplexMatrix factors = new ComplexMatrix(rx.size(), rays.size());
        for (int p = 0; p < rays.size(); p++) {
            Ray ray = rays.get(p);
            ray.arrival().response(rx, ratio, responses, p);
            double phase = -2 * Math.PI * ray.delaySeconds() * frequencyHz;
            double cosine = StrictMath.cos(phase);
            double sine = StrictMath.sin(phase);
            double re = withGain ? ray.gainRe() / Math.sqrt(rays.size()) : 1;
            double im = withGain ? ray.gainIm() / Math.sqrt(rays.size()) : 0;
            for (int r = 0; r < rx.size(); r++) {
                factors.set(r, p, re * cosine - im * sine, re * sine + im * cosine);
            }
        }
        responses.multiplyEntries(factors);
        return responses.adjoint();
    }
}
