package org.beambench.spec;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.beambench.support.error.BadInputException;
import org.jspecify.annotations.Nullable;

/** A piece of YAML that remembers where it was written, through every merge. */
sealed interface Node {
    /** A file and line, or a command-line flag. */
    String origin();

    /** Whether the key was written without a value. */
    default boolean blank() {
        return this instanceof Scalar scalar && scalar.text() == null;
    }

    default BadInputException error(String message) {
        return new BadInputException(origin() + ": " + message);
    }

    /**
     * A single value, not yet interpreted.
     *
     * @param origin where it was written
     * @param text the value, or null if it was left empty
     * @param quoted whether it was marked as text. That matters where no key says what type is expected.
     */
    record Scalar(String origin, @Nullable String text, boolean quoted) implements Node {
        Scalar(String origin, @Nullable String text) {
            this(origin, text, false);
        }
    }

    /**
     * A list.
     *
     * @param origin where it was written
     * @param items its entries
     */
    record Sequence(String origin, List<Node> items) implements Node {}

    /**
     * Keys and values. Each value's origin is its key's line.
     *
     * @param origin where it was written
     * @param entries in the order written
     * @param exclusive whether merging it drops the keys that it does not have
     */
    record Mapping(String origin, Map<String, Node> entries, boolean exclusive) implements Node {
        static Mapping empty(String origin) {
            return new Mapping(origin, Map.of(), false);
        }

        /** The tree that holds just {@code value}, under the given keys. */
        static Mapping at(List<String> path, Node value) {
            Node inner = path.size() == 1 ? value : at(path.subList(1, path.size()), value);
            return new Mapping(value.origin(), Map.of(path.get(0), inner), false);
        }

        @Nullable
        Node get(String key) {
            return entries.get(key);
        }

        /** The mapping under a key, which is empty if the key is absent or has no value. */
        Mapping child(String key) {
            Node child = entries.get(key);
            if (child == null || child.blank()) {
                return empty(child == null ? origin : child.origin());
            } else if (child instanceof Mapping mapping) {
                return mapping;
            }
            throw child.error(key + " must hold keys and values");
        }

        Mapping with(String key, Node value) {
            Map<String, Node> changed = new LinkedHashMap<>(entries);
            changed.put(key, value);
            return new Mapping(origin, changed, exclusive);
        }

        Mapping filter(Predicate<String> keep) {
            Map<String, Node> kept = new LinkedHashMap<>(entries);
            kept.keySet().removeIf(keep.negate());
            return new Mapping(origin, kept, exclusive);
        }

        Mapping without(String... keys) {
            return filter(key -> !List.of(keys).contains(key));
        }

        /** This mapping under {@code top}: mappings merge key by key, and anything else is replaced. */
        Mapping under(Mapping top) {
            Map<String, Node> merged = new LinkedHashMap<>(top.exclusive ? Map.of() : entries);
            top.entries.forEach((key, value) -> {
                boolean mergeable = value instanceof Mapping || value.blank();
                merged.put(
                        key,
                        mergeable && entries.get(key) instanceof Mapping below ? below.under(top.child(key)) : value);
            });
            return new Mapping(top.entries.isEmpty() ? origin : top.origin, merged, false);
        }
    }
}
