/** Internal. Large sets of plain strings, compiled to tries. */
@NullMarked
package io.registor.regex.literals;

import org.jspecify.annotations.NullMarked;
