/** Internal. Event patterns over rows; start at {@link io.registor.engine.events.EventEngine}. */
@NullMarked
package io.registor.engine.events;

import org.jspecify.annotations.NullMarked;
