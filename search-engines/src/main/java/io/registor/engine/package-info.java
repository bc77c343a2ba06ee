/** Internal. The shape that every engine has; start at {@link io.registor.engine.Engine}. */
@NullMarked
package io.registor.engine;

import org.jspecify.annotations.NullMarked;
