package org.beambench.model.cdl;

import java.util.List;
import org.beambench.channel.Ray;
import org.beambench.linalg.ComplexMatrix;

/**
 * Rays that share a delay.
 *
 * @param delaySeconds the time of arrival
 * @param rays at least one
 */
record Cluster(double delaySeconds, List<PolarisedRay> rays) {
    /** A ray whose gain at the carrier has a row for each receive slant and a column for each transmit slant. */
    record PolarisedRay(ComplexMatrix gain, Ray.Direction departure, Ray.Direction arrival) {}
}
