/**
 * Internal. Finds plug-ins, and runs each as an ordinary engine; start at {@link
 * io.registor.engine.plugin.Plugins}.
 */
@NullMarked
package io.registor.engine.plugin;

import org.jspecify.annotations.NullMarked;
