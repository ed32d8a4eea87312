package org.beambench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.beambench.catalog.Catalog;

/** The algorithms that a class loader offers, by name. */
public final class Algorithms {
    private final Catalog<Algorithm<?>> catalog;

    private Algorithms(Catalog<Algorithm<?>> catalog) {
        this.catalog = catalog;
    }

    /** Those on this library's class path. */
    public static Algorithms load() {
        return load(Algorithms.class.getClassLoader());
    }

    /**
     * Those that {@code loader} sees.
     *
     * @throws IllegalArgumentException if a name is malformed or taken twice, among the algorithms or among their
     *     trainers
     */
    public static Algorithms load(ClassLoader loader) {
        Algorithms algorithms = new Algorithms(new Catalog<>(
                "algorithm",
                Part::name,
                ServiceLoader.load(Algorithm.class, loader).stream()
                        .<Object>map(ServiceLoader.Provider::get)
                        .map(one -> (Algorithm<?>) one)));
        algorithms.requireDistinctTrainers();
        return algorithms;
    }

    /** A model is looked up by its trainer's name, so a second class of that name would displace the first. */
    private void requireDistinctTrainers() {
        Map<String, Trainer<?>> trainers = new HashMap<>();
        for (Algorithm<?> algorithm : all()) {
            algorithm.trainer().ifPresent(trainer -> {
                Trainer<?> other = trainers.putIfAbsent(trainer.name(), trainer);
                if (other != null && other.getClass() != trainer.getClass()) {
                    throw new IllegalArgumentException("the trainers "
                            + trainer.getClass().getName() + " and "
                            + other.getClass().getName() + " are both named \"" + trainer.name() + "\"; rename one");
                }
            });
        }
    }

    /** All of them, in the order of their names. */
    public List<Algorithm<?>> all() {
        return catalog.all();
    }

    public List<String> names() {
        return catalog.names();
    }

    /**
     * The one with this name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public Algorithm<?> named(String name) {
        return catalog.named(name);
    }
}
