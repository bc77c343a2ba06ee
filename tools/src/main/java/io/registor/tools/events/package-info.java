/**
 * Internal. The {@code events} command; start at {@link io.registor.tools.events.EventsCommand}.
 */
@NullMarked
package io.registor.tools.events;

import org.jspecify.annotations.NullMarked;
