/** Internal. The embedded run store: one SQLite file in the workspace, which several processes can share. */
@NullMarked
package org.beambench.store;

import org.jspecify.annotations.NullMarked;
