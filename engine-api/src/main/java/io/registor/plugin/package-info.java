/**
 * The interface of plug-in engines, which add a computation to the drive. Start at {@link
 * io.registor.plugin.Plugin}.
 *
 * <p>A plug-in implements {@code Plugin}, {@code Computation} and {@code Pass}, and later versions
 * add only default methods to those. Registor implements {@code Settings} and {@code Emitter}.
 */
@NullMarked
package io.registor.plugin;

import org.jspecify.annotations.NullMarked;
