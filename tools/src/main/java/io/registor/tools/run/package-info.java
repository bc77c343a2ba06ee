/** Internal. {@code registor run}, and the {@code --plugins} of every command. */
@NullMarked
package io.registor.tools.run;

import org.jspecify.annotations.NullMarked;
