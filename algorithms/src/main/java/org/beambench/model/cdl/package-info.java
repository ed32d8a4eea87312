/** The clustered delay line channels of 3GPP TR 38.901. This package is internal. */
@NullMarked
package org.beambench.model.cdl;

import org.jspecify.annotations.NullMarked;
