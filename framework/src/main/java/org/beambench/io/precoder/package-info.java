/** The names and scalings under which users hand over precoders, from a file or from a script alike. Internal. */
@NullMarked
package org.beambench.io.precoder;

import org.jspecify.annotations.NullMarked;
