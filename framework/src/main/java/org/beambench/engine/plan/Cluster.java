package org.beambench.engine.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.beambench.engine.compute.Resources;
import org.jspecify.annotations.Nullable;

/** Runs tasks on other machines. An optional module offers one through {@link ServiceLoader}. */
public interface Cluster {
    /** Whether this JVM was started as a driver, by a tool that has said where the cluster is. */
    boolean submitted();

    /**
     * Connects, and sends the workers all that tasks will need.
     *
     * @param master the cluster's address, unless it was {@link #submitted}
     * @param plugins the users' jars
     * @param resources holds the users' files and scripts
     */
    WorkExecutor connect(@Nullable String master, List<Path> plugins, Resources resources);
}
