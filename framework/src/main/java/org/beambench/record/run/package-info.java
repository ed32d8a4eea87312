/** What is logged about a run, in the forms that the store, bundles and MLflow all carry. This package is internal. */
@NullMarked
package org.beambench.record.run;

import org.jspecify.annotations.NullMarked;
