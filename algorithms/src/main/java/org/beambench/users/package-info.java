/**
 * The downlink to several users with one antenna each: its objective and its digital stages. This package is internal.
 */
@NullMarked
package org.beambench.users;

import org.jspecify.annotations.NullMarked;
