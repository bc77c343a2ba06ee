/** Internal. The {@code registor} command. Start at {@link io.registor.tools.Main}. */
@NullMarked
package io.registor.tools;

import org.jspecify.annotations.NullMarked;
