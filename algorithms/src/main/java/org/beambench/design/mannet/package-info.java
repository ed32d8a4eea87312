/**
 * ManNet, subManNet, their training, and the sub-connected designs built on them: the paper's Algorithms 1 to 5. This
 * package is internal.
 */
@NullMarked
package org.beambench.design.mannet;

import org.jspecify.annotations.NullMarked;
