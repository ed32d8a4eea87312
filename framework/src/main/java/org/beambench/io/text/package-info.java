/** Text and tables of numbers, as people and spreadsheets save them. Internal. */
@NullMarked
package org.beambench.io.text;

import org.jspecify.annotations.NullMarked;
