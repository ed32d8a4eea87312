/**
 * Designs beyond the paper, which climb the SE itself. They use nothing of the paper's designs or of their rivals. This
 * package is internal.
 */
@NullMarked
package org.beambench.design.variant;

import org.jspecify.annotations.NullMarked;
