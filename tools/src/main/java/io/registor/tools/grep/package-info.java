/** Internal. {@code registor grep}: its options, the walk over its inputs and its printers. */
@NullMarked
package io.registor.tools.grep;

import org.jspecify.annotations.NullMarked;
