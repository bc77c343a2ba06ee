/** Internal. What the commands over rows share: the options for input, and CSV. */
@NullMarked
package io.registor.tools.rows;

import org.jspecify.annotations.NullMarked;
