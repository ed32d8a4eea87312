/**
 * An experiment with every default filled in: what a spec resolves to, the planner runs and the store keeps. This
 * package is internal.
 */
@NullMarked
package org.beambench.record.experiment;

import org.jspecify.annotations.NullMarked;
