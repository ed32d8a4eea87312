package org.beambench.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.beambench.Algorithms;
import org.beambench.Architecture;
import org.beambench.Connections;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.channel.Band;
import org.beambench.channel.Geometry;
import org.beambench.channel.PlanarArray;
import org.beambench.channel.Propagation;
import org.beambench.channel.Ray;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.trial.DeclinedException;

/** The sizes and the kind of channel that a contract is checked on. */
record Case(
        PlanarArray tx,
        int rxAntennas,
        int subcarriers,
        int rfChains,
        int streams,
        int paths,
        double snrDb,
        double scale) {
    private static final int RANDOM_CASES = 24;

    Geometry geometry() {
        return new Geometry(tx, new PlanarArray(rxAntennas, 1), new Band(300e9, 30e9, subcarriers));
    }

    /** This case at a higher SNR. */
    Case louder() {
        return new Case(tx, rxAntennas, subcarriers, rfChains, streams, paths, snrDb + 17, scale);
    }

    Dimensions dimensions() {
        return new Dimensions(tx.size(), rxAntennas, subcarriers, rfChains, streams);
    }

    /** A channel of the paper's model, times the scale. */
    Problem problem(String purpose, int index) {
        RandomStream random = RandomStream.of(0, purpose, index);
        Propagation drawn = Propagation.random(
                tx, geometry().rx(), geometry().band(), paths, () -> random.uniform(0, 1), random::gaussian);
        List<Ray> rays = drawn.rays().stream()
                .map(ray -> new Ray(
                        scale * ray.gainRe(), scale * ray.gainIm(), ray.delaySeconds(), ray.departure(), ray.arrival()))
                .toList();
        return new Problem(new Propagation(tx, drawn.rx(), drawn.band(), rays).channel(), rfChains, streams, snrDb)
                .withRandom(random);
    }

    /** Random phases in the given wiring, for either end of a link. */
    static Design randomDesign(Problem problem, Architecture architecture) {
        Dimensions size = problem.dimensions();
        if (architecture == Architecture.FULLY_DIGITAL) {
            return Design.of(Algorithms.load().named("dbf").precoders(problem));
        }
        ComplexMatrix phases = problem.random().phases(size.txAntennas(), size.rfChains());
        return Design.of(architecture.subConnected() ? Connections.fixed(size).mask(phases) : phases);
    }

    /**
     * Checks every case that is not declined.
     *
     * @throws AssertionError naming the first that fails, or if all are declined
     */
    static void checkAll(String name, Function<Case, Optional<String>> decline, ObjIntConsumer<Case> check) {
        int served = 0;
        String reason = "";
        for (Case sizes : all()) {
            try {
                if (decline.apply(sizes).isEmpty()) {
                    check.accept(sizes, served);
                    served++;
                }
            } catch (DeclinedException e) {
                reason = ": " + e.getMessage();
            } catch (RuntimeException e) {
                throw new AssertionError(name + " fails on " + sizes + ": " + e.getMessage(), e);
            }
        }
        if (served == 0) {
            throw new AssertionError(name + " declines every case" + reason);
        }
    }

    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalStateException(otherwise);
        }
    }

    static void requireRepeated(String what, double first, double second) {
        require(
                Double.compare(first, second) == 0,
                "it does not repeat itself: the same problem gave " + what + " of " + first + " and then " + second);
    }

    private static List<Case> all() {
        List<Case> cases = new ArrayList<>(List.of(
                new Case(new PlanarArray(4, 4), 2, 8, 2, 2, 4, 10, 1),
                new Case(new PlanarArray(6, 2), 2, 4, 4, 2, 4, 10, 1), // NRF > Ns
                new Case(new PlanarArray(4, 2), 4, 4, 2, 1, 4, 10, 1), // Nr > NRF
                new Case(new PlanarArray(4, 2), 2, 1, 2, 2, 4, 10, 1), // K = 1
                new Case(new PlanarArray(4, 3), 2, 4, 3, 2, 1, 10, 1), // one path
                new Case(new PlanarArray(4, 2), 2, 1, 2, 2, 1, 30, 1), // rank one throughout
                new Case(new PlanarArray(1, 1), 1, 2, 1, 1, 2, 0, 1),
                new Case(new PlanarArray(2, 2), 4, 3, 4, 4, 5, 20, 1), // NRF = Nt
                new Case(new PlanarArray(4, 2), 2, 4, 2, 2, 3, 130, 1e-6),
                new Case(new PlanarArray(4, 2), 2, 4, 2, 2, 3, 10, 1e-6),
                new Case(new PlanarArray(4, 2), 2, 4, 2, 2, 3, 10, 0)));
        for (int i = 0; i < RANDOM_CASES; i++) {
            RandomStream random = RandomStream.of(0, "sizes", i);
            int chains = 1 + random.integer(4);
            int rx = 1 + random.integer(4);
            PlanarArray tx =
                    new PlanarArray(chains * (1 + random.integer(3)) + (i % 4 == 0 ? 1 : 0), 1 + random.integer(3));
            int streams = 1 + random.integer(Math.min(chains, rx));
            cases.add(new Case(
                    tx, rx, 1 + random.integer(7), chains, streams, 1 + random.integer(5), random.uniform(-20, 30), 1));
        }
        return cases;
    }

    /** A matrix as text, in which every bit counts. */
    static List<String> entries(ComplexMatrix matrix) {
        return IntStream.range(0, 2 * matrix.columns())
                .mapToObj(part -> Arrays.toString(matrix.part(part)))
                .toList();
    }
}
