/** Internal. Runs tasks on Apache Spark. Only the driver plans, times and writes the store. */
@NullMarked
package org.beambench.spark;

import org.jspecify.annotations.NullMarked;
