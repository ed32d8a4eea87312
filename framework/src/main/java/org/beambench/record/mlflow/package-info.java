/**
 * Copies runs between the store and an MLflow tracking server.
 *
 * <p>The store is always written first, and the server follows it. Every step of sending can be repeated, so recovering
 * from any fault is simply another pass. This package is internal.
 */
@NullMarked
package org.beambench.record.mlflow;

import org.jspecify.annotations.NullMarked;
