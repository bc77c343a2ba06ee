/** Internal. The command that replays block traces. */
@NullMarked
package io.registor.tools.replay;

import org.jspecify.annotations.NullMarked;
