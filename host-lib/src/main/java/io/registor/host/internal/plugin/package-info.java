/** Internal. The host's side of a plug-in engine, which needs none of the plug-in's code. */
@NullMarked
package io.registor.host.internal.plugin;

import org.jspecify.annotations.NullMarked;
