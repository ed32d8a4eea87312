/**
 * Runs a researcher's Python or MATLAB function as an algorithm, in worker processes that stay alive for a command.
 * Nothing here runs a script that came from a store, unless {@link org.beambench.engine.script.Scripts#allowStored} was
 * called. Internal.
 */
@NullMarked
package org.beambench.engine.script;

import org.jspecify.annotations.NullMarked;
