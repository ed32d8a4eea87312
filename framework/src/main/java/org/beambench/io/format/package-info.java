/** Reads and writes the array formats: NumPy, MATLAB, HDF5, Octave and CSV, alone or in a folder. Internal. */
@NullMarked
package org.beambench.io.format;

import org.jspecify.annotations.NullMarked;
