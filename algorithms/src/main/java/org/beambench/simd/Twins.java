package org.beambench.simd;

import java.lang.reflect.Constructor;

/**
 * Finds the twin of a set of loops. The twin of {@code Name} is the class {@code VectorName} in the same package. It
 * gives the same bits, at any vector width. Only twins need the Vector API's module, so they are compiled apart.
 */
public final class Twins {
    private Twins() {}

    /** The twin if the JVM was started with {@code --add-modules jdk.incubator.vector}, and else {@code plain}. */
    public static <T> T fastest(Class<T> loops, T plain) {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return plain;
        }
        try {
            Constructor<? extends T> twin = Class.forName(loops.getPackageName() + ".Vector" + loops.getSimpleName())
                    .asSubclass(loops)
                    .getDeclaredConstructor();
            twin.setAccessible(true);
            return twin.newInstance();
        } catch (ReflectiveOperationException | LinkageError unusable) {
            return plain;
        }
    }
}
