/** Internal. Event rules to programs; start at {@link io.registor.query.events.RuleCompiler}. */
@NullMarked
package io.registor.query.events;

import org.jspecify.annotations.NullMarked;
