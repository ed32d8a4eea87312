/**
 * Small tools that know nothing of specs, jobs or runs. Every other part of the framework may use them. All of this is
 * internal.
 */
@NullMarked
package org.beambench.support;

import org.jspecify.annotations.NullMarked;
