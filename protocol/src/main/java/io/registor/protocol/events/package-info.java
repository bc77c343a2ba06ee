/**
 * Internal. Event rules as programs, and their result records; start at {@link
 * io.registor.protocol.events.EventProgram}.
 */
@NullMarked
package io.registor.protocol.events;

import org.jspecify.annotations.NullMarked;
