/** Internal. The command line, which assembles the other modules. One class is one verb. */
@NullMarked
package org.beambench.cli;

import org.jspecify.annotations.NullMarked;
