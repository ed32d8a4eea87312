/**
 * Experiments as read back from the store, for the report, comparisons and audits. Nothing here computes a run. This
 * package is internal.
 */
@NullMarked
package org.beambench.record.logged;

import org.jspecify.annotations.NullMarked;
