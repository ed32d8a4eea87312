/** Internal. What is logged about a run, in the forms that the store, bundles and MLflow all carry. */
@NullMarked
package org.beambench.run;

import org.jspecify.annotations.NullMarked;
