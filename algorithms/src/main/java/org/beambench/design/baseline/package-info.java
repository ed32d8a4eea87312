/**
 * The designs that the paper compares with, on the same kernels and structured algebra as ManNet. This package is
 * internal.
 */
@NullMarked
package org.beambench.design.baseline;

import org.jspecify.annotations.NullMarked;
