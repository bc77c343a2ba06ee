/**
 * Internal. Reads text as rows on all cores, and evaluates expressions over them. Start at {@link
 * RowEngine}.
 */
@NullMarked
package io.registor.engine.rows;

import org.jspecify.annotations.NullMarked;
