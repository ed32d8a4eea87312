/**
 * Complex matrices, and the only place where array tricks belong.
 *
 * <p>Real and imaginary parts lie in separate arrays, and every long loop is an element-wise update. The JIT vectorises
 * such loops without reordering a sum, so results have the same bits on every JVM and CPU.
 */
@NullMarked
package org.beambench.linalg;

import org.jspecify.annotations.NullMarked;
