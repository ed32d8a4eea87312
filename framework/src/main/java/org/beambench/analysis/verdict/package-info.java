/** What a reader must be told about logged runs: the verdicts on claims, warnings, and earlier tries. */
@NullMarked
package org.beambench.analysis.verdict;

import org.jspecify.annotations.NullMarked;
