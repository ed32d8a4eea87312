/** Small tools that know nothing of beamforming. Every other part may use them. */
@NullMarked
package org.beambench.support;

import org.jspecify.annotations.NullMarked;
