/** Wideband channels, and the geometric model with beam squint that makes them. */
@NullMarked
package org.beambench.channel;

import org.jspecify.annotations.NullMarked;
