/** The baselines that are made for several users. This package is internal. */
@NullMarked
package org.beambench.design.users;

import org.jspecify.annotations.NullMarked;
