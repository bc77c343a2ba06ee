/** Internal. The paper's regex pipeline, a clock cycle at a time. Start at {@code Pipeline}. */
@NullMarked
package io.registor.engine.cycle;

import org.jspecify.annotations.NullMarked;
