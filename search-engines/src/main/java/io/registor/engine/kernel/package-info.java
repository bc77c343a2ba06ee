/**
 * Internal. The loops that touch every byte, in their scalar form, and the switch to their vector
 * twins. Start at {@link io.registor.engine.kernel.Kernels}.
 */
@NullMarked
package io.registor.engine.kernel;

import org.jspecify.annotations.NullMarked;
