package org.beambench.simd;

import java.lang.reflect.Constructor;
import java.util.Optional;

/**
 * Finds the twin of a set of loops. The twin of {@code Name} is the class {@code VectorName} in the same package. It
 * gives the same bits, at any vector width. Only twins need the Vector API's module, so they are compiled apart.
 */
public final class Twins {
    private Twins() {}

    /** The full name of a class's twin, which may not exist. */
    public static String nameOf(String loops) {
        int start = loops.lastIndexOf('.') + 1;
        return loops.substring(0, start) + "Vector" + loops.substring(start);
    }

    /** The twin if there is one, and else {@code plain}. */
    public static <T> T fastest(Class<T> loops, T plain) {
        return of(loops).orElse(plain);
    }

    /** The twin, if the JVM was started with {@code --add-modules jdk.incubator.vector}. */
    public static <T> Optional<T> of(Class<T> loops) {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return Optional.empty();
        }
        try {
            Constructor<? extends T> twin =
                    Class.forName(nameOf(loops.getName())).asSubclass(loops).getDeclaredConstructor();
            twin.setAccessible(true);
            return Optional.of(twin.newInstance());
        } catch (ReflectiveOperationException | LinkageError unusable) {
            return Optional.empty();
        }
    }
}
