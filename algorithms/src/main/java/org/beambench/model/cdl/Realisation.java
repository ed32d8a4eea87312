package org.beambench.model.cdl;

import java.util.ArrayList;
import java.util.List;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.channel.Propagation;
import org.beambench.channel.Ray;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.WideStack;

/** A profile's rays between two arrays, once the bearing, the shuffles and the phases are chosen. */
final class Realisation {
    private static final double RECEIVER_BEARING_DEG = 180;

    private final Geometry geometry;
    private final Cdl.Options options;
    private final Ports tx;
    private final Ports rx;
    private final List<Cluster> clusters = new ArrayList<>();
    private final double meanPower;

    /**
     * Makes the rays, scaled to an expected |h|² of 1.
     *
     * @param bearingDeg where the transmit array faces
     * @param scattering one for each of the profile's rows
     */
    Realisation(Geometry geometry, Cdl.Options options, double bearingDeg, List<Scattering> scattering) {
        this.geometry = geometry;
        this.options = options;
        this.tx = Ports.of(geometry.tx(), options.polarisation());
        this.rx = Ports.of(geometry.rx(), options.polarisation());
        List<Profile.Row> rows = options.profile().rows;
        double total =
                rows.stream().mapToDouble(row -> Fan.fromDb(row.powerDb())).reduce(0, Double::sum);
        double expected = 0;
        for (int n = 0; n < rows.size(); n++) {
            Profile.Row row = rows.get(n);
            Profile.Angles centre = row.angles();
            Profile.Angles spread = row.lineOfSight() ? new Profile.Angles(0, 0, 0, 0) : options.profile().spreads;
            Fan out =
                    new Fan(centre.aod() - bearingDeg, spread.aod(), centre.zod(), spread.zod(), options.directional());
            Fan in = new Fan(
                    centre.aoa() - RECEIVER_BEARING_DEG,
                    spread.aoa(),
                    centre.zoa(),
                    spread.zoa(),
                    options.directional());
            double power = Fan.fromDb(row.powerDb()) / total;
            clusters.add(new Cluster(
                    row.delay() * options.delaySpreadS(),
                    row.lineOfSight()
                            ? List.of(lineOfSight(power, out, in))
                            : scattered(power, out, in, scattering.get(n))));
            expected += power * out.meanGain() * in.meanGain() * polarisationShare(row);
        }
        this.meanPower = expected;
        clusters.forEach(cluster -> cluster.rays().forEach(ray -> ray.gain().scale(1 / Math.sqrt(meanPower))));
    }

    /** G: the mean of |h|² over ports, phases and shuffles at this bearing, before the scaling. */
    double meanPower() {
        return meanPower;
    }

    /**
     * The share of a row's power that a pair of ports passes on average. A slanted element has half in each component.
     */
    private double polarisationShare(Profile.Row row) {
        if (options.polarisation() == Cdl.Polarisation.SINGLE) {
            return 1;
        }
        return row.lineOfSight() ? 0.5 : 0.5 * (1 + Fan.fromDb(-options.profile().crossPolarisationDb));
    }

    private Cluster.PolarisedRay lineOfSight(double power, Fan out, Fan in) {
        double amplitude = Math.sqrt(power * out.gain(0, 0) * in.gain(0, 0));
        ComplexMatrix gain = new ComplexMatrix(rx.slants(), tx.slants());
        addCoupling(gain, 0, 0, amplitude, 0);
        addCoupling(gain, 1, 1, -amplitude, 0);
        return new Cluster.PolarisedRay(gain, out.direction(0, 0), in.direction(0, 0));
    }

    private List<Cluster.PolarisedRay> scattered(double power, Fan out, Fan in, Scattering scattering) {
        double cross = Math.sqrt(Fan.fromDb(-options.profile().crossPolarisationDb));
        List<Cluster.PolarisedRay> rays = new ArrayList<>();
        for (int ray = 0; ray < Scattering.RAYS; ray++) {
            int aod = scattering.offset(0, ray);
            int zod = scattering.offset(1, ray);
            int aoa = scattering.offset(2, ray);
            int zoa = scattering.offset(3, ray);
            double amplitude = Math.sqrt(power / Scattering.RAYS * out.gain(aod, zod) * in.gain(aoa, zoa));
            ComplexMatrix gain = new ComplexMatrix(rx.slants(), tx.slants());
            // A vertical element has no phi component, so an end has as many components as slants.
            for (int received = 0; received < rx.slants(); received++) {
                for (int sent = 0; sent < tx.slants(); sent++) {
                    addCoupling(
                            gain,
                            received,
                            sent,
                            received == sent ? amplitude : cross * amplitude,
                            scattering.phase(ray, received, sent));
                }
            }
            rays.add(new Cluster.PolarisedRay(gain, out.direction(aod, zod), in.direction(aoa, zoa)));
        }
        return rays;
    }

    /** Adds what one entry of a ray's polarisation matrix gives to each pair of slants. */
    private void addCoupling(ComplexMatrix gain, int received, int sent, double amplitude, double phase) {
        double re = amplitude * StrictMath.cos(phase);
        double im = amplitude * StrictMath.sin(phase);
        for (int r = 0; r < rx.slants(); r++) {
            for (int t = 0; t < tx.slants(); t++) {
                double fields = rx.field(r, received) * tx.field(t, sent);
                gain.set(r, t, gain.re(r, t) + fields * re, gain.im(r, t) + fields * im);
            }
        }
    }

    /** A dual-polarised channel has no true paths to hand out, since a steering vector does not describe its ports. */
    Channel channel() {
        WideStack matrices = new ClusterSum(tx, rx, geometry.band(), options.squint()).of(clusters);
        return new Channel(matrices, geometry.tx(), options.polarisation() == Cdl.Polarisation.SINGLE ? paths() : null);
    }

    /**
     * {@link Propagation} divides by the root of the number of rays, and turns each by its delay at the carrier too.
     * The gains undo both.
     */
    private Propagation paths() {
        double root = Math.sqrt(
                clusters.stream().mapToInt(cluster -> cluster.rays().size()).sum());
        List<Ray> rays = new ArrayList<>();
        for (Cluster cluster : clusters) {
            double phase =
                    2 * Math.PI * cluster.delaySeconds() * geometry.band().carrierHz();
            double re = root * StrictMath.cos(phase);
            double im = root * StrictMath.sin(phase);
            for (Cluster.PolarisedRay ray : cluster.rays()) {
                ComplexMatrix gain = ray.gain();
                rays.add(new Ray(
                        gain.re(0, 0) * re - gain.im(0, 0) * im,
                        gain.re(0, 0) * im + gain.im(0, 0) * re,
                        cluster.delaySeconds(),
                        ray.departure(),
                        ray.arrival()));
            }
        }
        return new Propagation(geometry.tx(), geometry.rx(), geometry.band(), rays, options.squint());
    }
}
