/** Internal. A stream as lines and characters, through a window of bounded size. */
@NullMarked
package io.registor.engine.text;

import org.jspecify.annotations.NullMarked;
