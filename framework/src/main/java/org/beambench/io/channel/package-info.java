/** Turns a file's arrays or ray-traced paths into channels, and suggests how a file can be read. Internal. */
@NullMarked
package org.beambench.io.channel;

import org.jspecify.annotations.NullMarked;
