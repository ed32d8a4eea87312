package org.beambench.spec;

import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beambench.InvalidSettingException;
import org.beambench.support.error.Suggestions;
import org.beambench.support.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * Builds records from YAML. Unlike a general mapper, it works on merged trees and still names the file and line of each
 * fault. A component that is not given takes its default; without one it may be null if annotated so, and else it is an
 * empty list or mapping, false, or missing.
 */
final class Binder {
    private Binder() {}

    static <R extends Record> R bind(Node.Mapping node, Class<R> type) {
        return type.cast(record(node, type, null));
    }

    static Record bindOver(Node.Mapping node, Record defaults) {
        return (Record) record(node, defaults.getClass(), defaults);
    }

    static List<String> keys(Class<?> type) {
        return Arrays.stream(type.getRecordComponents())
                .map(component -> Json.key(component.getName()))
                .toList();
    }

    /** The same, with those of nested records as dotted paths. */
    static List<String> dottedKeys(Class<?> type) {
        return Arrays.stream(type.getRecordComponents())
                .flatMap(component -> component.getType().isRecord()
                        ? dottedKeys(component.getType()).stream()
                                .map(inner -> Json.key(component.getName()) + "." + inner)
                        : Stream.of(Json.key(component.getName())))
                .toList();
    }

    /** Binds those of a block's keys that a record has, over its defaults. */
    static Record bindOwn(Node.Mapping node, Record defaults) {
        return bindOver(node.filter(keys(defaults.getClass())::contains), defaults);
    }

    static void refuseUnknown(Node.Mapping node, Collection<String> known) {
        node.entries().forEach((key, value) -> {
            if (!known.contains(key)) {
                throw value.error("unknown key \"" + key + "\"; " + Suggestions.forName(key, known));
            }
        });
    }

    /** Runs a constructor that checks settings, and points its complaint at the line of the key that it names. */
    static <T> T checked(Node.Mapping node, Supplier<T> construction) {
        try {
            return construction.get();
        } catch (IllegalArgumentException e) {
            Node culprit = e instanceof InvalidSettingException invalid ? node.get(invalid.key()) : null;
            // A clash between two keys is more likely the fault of the one that the user gave.
            boolean inherited = culprit == null || culprit.origin().startsWith(Registry.DEFAULTS + ":");
            throw Objects.requireNonNull(inherited ? node : culprit).error(String.valueOf(e.getMessage()));
        }
    }

    private static Object record(Node.Mapping node, Class<?> type, @Nullable Object defaults) {
        refuseUnknown(node, keys(type));
        RecordComponent[] components = type.getRecordComponents();
        @Nullable Object[] values = new Object[components.length];
        for (int i = 0; i < components.length; i++) {
            values[i] = component(node, components[i], defaults);
        }
        return checked(node, () -> construct(type, values));
    }

    private static @Nullable Object component(Node.Mapping node, RecordComponent component, @Nullable Object defaults) {
        String key = Json.key(component.getName());
        Node given = node.get(key);
        Class<?> type = component.getType();
        boolean nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
        Object fallback = defaults == null ? null : read(component, defaults);
        if (nullable && given != null && given.blank()) {
            return null;
        } else if (type == Node.Mapping.class) {
            return node.child(key);
        } else if (given != null) {
            return value(given, key, component.getGenericType(), fallback);
        } else if (defaults != null || nullable) {
            return fallback;
        } else if (type == List.class || type == boolean.class) {
            return type == List.class ? List.of() : false;
        }
        throw node.error("the key \"" + key + "\" is missing");
    }

    private static Object value(Node node, String key, Type generic, @Nullable Object defaults) {
        if (generic instanceof ParameterizedType list && list.getRawType() == List.class) {
            List<Node> items = node instanceof Node.Sequence sequence ? sequence.items() : List.of(node);
            return items.stream()
                    .map(item -> value(item, key, list.getActualTypeArguments()[0], null))
                    .toList();
        }
        if (generic == Node.class) {
            return node;
        } else if (generic == String.class) {
            return Scalars.text(node, key);
        } else if (generic == int.class || generic == Integer.class) {
            return (int) Scalars.whole(node, key, Integer.MAX_VALUE);
        } else if (generic == long.class || generic == Long.class) {
            return Scalars.whole(node, key, Long.MAX_VALUE);
        } else if (generic == double.class || generic == Double.class) {
            return Scalars.number(node, key).doubleValue();
        } else if (generic == boolean.class || generic == Boolean.class) {
            return Scalars.truth(node, key);
        } else if (generic instanceof Class<?> type && type.isEnum()) {
            return Scalars.choice(node, key, type);
        } else if (generic instanceof Class<?> type && type.isRecord()) {
            if (node instanceof Node.Mapping mapping) {
                return record(mapping, type, defaults);
            }
            throw node.error(key + " must hold keys and values: " + String.join(", ", keys(type)));
        }
        throw node.error(key + " has the type " + generic.getTypeName() + ", which a spec cannot set");
    }

    private static @Nullable Object read(RecordComponent component, Object from) {
        try {
            var accessor = component.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(from);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot read " + component, e);
        }
    }

    private static Object construct(Class<?> type, @Nullable Object[] values) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(Arrays.stream(type.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof RuntimeException complaint) {
                throw complaint;
            }
            throw new IllegalStateException("cannot construct " + type.getName(), e);
        }
    }
}
