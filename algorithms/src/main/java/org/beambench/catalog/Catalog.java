package org.beambench.catalog;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The parts of one kind, by name.
 *
 * @param <T> the kind
 */
public final class Catalog<T> {
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9_-]{0,63}");

    private final String kind;
    private final SortedMap<String, T> byName = new TreeMap<>();

    /**
     * Lists the parts.
     *
     * @param kind what they are called in messages
     * @throws IllegalArgumentException if a name is malformed or taken twice
     */
    public Catalog(String kind, Function<? super T, String> nameOf, Stream<? extends T> parts) {
        this.kind = kind;
        parts.forEach(part -> {
            String type = part.getClass().getName();
            String name = nameOf.apply(part);
            if (!NAME.matcher(name).matches()) {
                throw new IllegalArgumentException(
                        type + " is named \"" + name + "\"; use lower-case letters, digits and hyphens");
            }
            T other = byName.put(name, part);
            if (other != null) {
                throw new IllegalArgumentException(
                        type + " and " + other.getClass().getName() + " are both named \"" + name + "\"");
            }
        });
    }

    public String kind() {
        return kind;
    }

    /** All of them, in the order of their names. */
    public List<T> all() {
        return List.copyOf(byName.values());
    }

    public List<String> names() {
        return List.copyOf(byName.keySet());
    }

    /**
     * The one with this name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public T named(String name) {
        T part = byName.get(name);
        if (part == null) {
            throw new IllegalArgumentException("no " + kind + " is named \"" + name + "\"; there are " + names());
        }
        return part;
    }
}
