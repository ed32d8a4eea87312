/**
 * Complex matrices, and the only place where array tricks belong.
 *
 * <p>Real and imaginary parts lie in separate arrays. Every sum is taken in a fixed order, so results have the same
 * bits on every JVM and CPU, with or without the Vector API.
 */
@NullMarked
package org.beambench.linalg;

import org.jspecify.annotations.NullMarked;
