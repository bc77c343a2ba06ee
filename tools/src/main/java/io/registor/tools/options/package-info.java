/** Internal. GNU-style option parsing, for the commands that cannot wait for Picocli to start. */
@NullMarked
package io.registor.tools.options;

import org.jspecify.annotations.NullMarked;
