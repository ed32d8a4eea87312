/**
 * What a run computes, as plain records. Their JSON is stored with every run and hashed into its key, so it is part of
 * the store's format: add only nullable components, and rename none. This package is internal.
 */
@NullMarked
package org.beambench.record.job;

import org.jspecify.annotations.NullMarked;
