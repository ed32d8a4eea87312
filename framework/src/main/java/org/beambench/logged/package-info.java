/**
 * Internal. Experiments as read back from the store, for the report, comparisons and audits. Nothing here computes a
 * run.
 */
@NullMarked
package org.beambench.logged;

import org.jspecify.annotations.NullMarked;
