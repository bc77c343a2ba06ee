/** Internal. A plug-in engine's program, which only names it, and its result records. */
@NullMarked
package io.registor.protocol.plugin;

import org.jspecify.annotations.NullMarked;
