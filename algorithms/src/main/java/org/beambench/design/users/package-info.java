/** The baselines that are made for several users. */
@NullMarked
package org.beambench.design.users;

import org.jspecify.annotations.NullMarked;
