/** Internal. The {@code query} command. */
@NullMarked
package io.registor.tools.query;

import org.jspecify.annotations.NullMarked;
