/** Runs work items on Apache Spark. Only the driver plans, times and writes the store. This package is internal. */
@NullMarked
package org.beambench.spark;

import org.jspecify.annotations.NullMarked;
