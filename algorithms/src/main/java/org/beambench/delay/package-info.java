/**
 * What the designs for delay lines share: a channel's strongest directions, wideband beams, and the score behind
 * delays. It holds no design. This package is internal.
 */
@NullMarked
package org.beambench.delay;

import org.jspecify.annotations.NullMarked;
