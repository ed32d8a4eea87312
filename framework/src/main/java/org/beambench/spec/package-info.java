/** Internal. Reads YAML specs, layers defaults and overrides on them, and resolves them to checked experiments. */
@NullMarked
package org.beambench.spec;

import org.jspecify.annotations.NullMarked;
