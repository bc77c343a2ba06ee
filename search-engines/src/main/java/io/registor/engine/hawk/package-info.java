/** Internal. The HAWK log accelerator, a clock cycle at a time. Start at {@code Accelerator}. */
@NullMarked
package io.registor.engine.hawk;

import org.jspecify.annotations.NullMarked;
