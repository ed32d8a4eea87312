/**
 * What is stored about jobs, experiments and runs, and where: in SQLite and on an MLflow server. All of this is
 * internal.
 */
@NullMarked
package org.beambench.record;

import org.jspecify.annotations.NullMarked;
