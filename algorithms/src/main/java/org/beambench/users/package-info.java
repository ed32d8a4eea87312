/** The downlink to several users with one antenna each: its objective and its digital stages. */
@NullMarked
package org.beambench.users;

import org.jspecify.annotations.NullMarked;
