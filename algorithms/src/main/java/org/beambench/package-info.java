/**
 * The public interface of the benchmark: implement {@link org.beambench.Algorithm} to add a design, or call one through
 * {@link org.beambench.Algorithms}.
 *
 * <p>Symbols follow the paper: Nt transmit and Nr receive antennas, NRF RF chains, Ns streams and K subcarriers. This
 * package, {@code org.beambench.channel} and {@code org.beambench.linalg} are API. Every other package is internal.
 */
@NullMarked
package org.beambench;

import org.jspecify.annotations.NullMarked;
