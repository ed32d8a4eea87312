/**
 * The embedded run store: one SQLite file in the workspace, which several processes can share. This package is
 * internal.
 */
@NullMarked
package org.beambench.record.store;

import org.jspecify.annotations.NullMarked;
