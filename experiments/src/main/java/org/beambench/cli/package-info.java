/** The command line, which assembles the other modules. One class is one verb. This package is internal. */
@NullMarked
package org.beambench.cli;

import org.jspecify.annotations.NullMarked;
