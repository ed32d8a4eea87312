package org.beambench.run;

import org.jspecify.annotations.Nullable;

/**
 * Where a run came from.
 *
 * @param build the product's code
 * @param plugin the SHA-256 of the jar with the run's algorithm, if that is not built in
 * @param machine what it ran on
 */
public record Provenance(Build build, @Nullable String plugin, Machine machine) {}
