/**
 * Designs beyond the paper, which climb the SE itself. They use only the public interface, as a plug-in would. This
 * package is internal.
 */
@NullMarked
package org.beambench.design.variant;

import org.jspecify.annotations.NullMarked;
