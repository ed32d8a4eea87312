/** The downlink to several users with one antenna each: its objective, its digital stages and its own baselines. */
@NullMarked
package org.beambench.users;

import org.jspecify.annotations.NullMarked;
