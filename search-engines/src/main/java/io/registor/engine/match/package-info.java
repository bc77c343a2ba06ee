/** Internal. Finds regex matches in a text; start at {@link io.registor.engine.match.Matcher}. */
@NullMarked
package io.registor.engine.match;

import org.jspecify.annotations.NullMarked;
