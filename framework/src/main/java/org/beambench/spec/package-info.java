/**
 * Reads YAML specs, layers defaults and overrides on them, and resolves them to checked experiments. This package is
 * internal.
 */
@NullMarked
package org.beambench.spec;

import org.jspecify.annotations.NullMarked;
