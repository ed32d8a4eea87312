package org.beambench.trial;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.Algorithm;
import org.beambench.Algorithms;
import org.beambench.ChannelModel;
import org.beambench.Hardware;
import org.beambench.Measure;
import org.beambench.Objective;
import org.beambench.Part;
import org.beambench.Trainer;
import org.beambench.catalog.Catalog;
import org.beambench.measure.Quantities;
import org.beambench.measure.StandardMeasure;

/**
 * All the parts that a class loader offers.
 *
 * @param channelModels draw channels
 * @param algorithms design for them
 * @param hardware rounds and checks
 * @param objectives complete and score
 * @param measures the standard ones, and those that a spec can ask for
 * @param absent the services that are listed without their class. A jar that was built for its algorithm alone, from a
 *     folder that lists more, still serves that algorithm.
 */
public record Parts(
        Catalog<ChannelModel<?>> channelModels,
        Catalog<Algorithm<?>> algorithms,
        Catalog<Hardware<?>> hardware,
        Catalog<Objective<?>> objectives,
        Catalog<Measure<?>> measures,
        List<String> absent) {
    /** The interfaces that a jar can offer services for. */
    public static final List<Class<?>> SERVICES =
            List.of(Algorithm.class, ChannelModel.class, Hardware.class, Objective.class, Measure.class);

    /**
     * Loads the services.
     *
     * @throws IllegalArgumentException if a name is malformed, reserved or taken twice
     */
    public static Parts load(ClassLoader loader) {
        List<String> absent = new ArrayList<>();
        Catalog<Measure<?>> measures = new Catalog<>(
                "measure",
                Part::name,
                Stream.concat(
                        StandardMeasure.all(),
                        services(Measure.class, loader, absent).map(one -> (Measure<?>) one)));
        for (Measure<?> measure : measures.all()) {
            if (Quantities.reserved(measure.name())
                    || !measure.name().equals(measure.quantity().key())) {
                throw new IllegalArgumentException(measure.getClass().getName() + " cannot be named \"" + measure.name()
                        + "\", which is reserved or is not its quantity's key");
            }
        }
        return new Parts(
                new Catalog<>(
                        "channel model",
                        Part::name,
                        services(ChannelModel.class, loader, absent).map(one -> (ChannelModel<?>) one)),
                new Catalog<>("algorithm", Part::name, Algorithms.load(loader).all().stream()),
                new Catalog<>(
                        "hardware",
                        Part::name,
                        services(Hardware.class, loader, absent).map(one -> (Hardware<?>) one)),
                new Catalog<>(
                        "objective",
                        Part::name,
                        services(Objective.class, loader, absent).map(one -> (Objective<?>) one)),
                measures,
                absent);
    }

    private static Stream<Object> services(Class<?> type, ClassLoader loader, List<String> absent) {
        List<Object> found = new ArrayList<>();
        Iterator<?> services = ServiceLoader.load(type, loader).iterator();
        while (true) {
            try {
                if (!services.hasNext()) {
                    return found.stream();
                }
                found.add(services.next());
            } catch (ServiceConfigurationError e) {
                if (e.getCause() != null || !String.valueOf(e.getMessage()).endsWith(" not found")) {
                    throw e;
                }
                absent.add(e.getMessage());
            }
        }
    }

    /** The names of the controls that any hardware takes. */
    public SortedSet<String> controls() {
        return hardware.all().stream()
                .flatMap(one -> one.controls().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The trainers of all algorithms, each name once. */
    public SortedMap<String, Trainer<?>> trainers() {
        SortedMap<String, Trainer<?>> trainers = new TreeMap<>();
        algorithms
                .all()
                .forEach(one -> one.trainer().ifPresent(trainer -> trainers.putIfAbsent(trainer.name(), trainer)));
        return trainers;
    }
}
