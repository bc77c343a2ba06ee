/** Internal. Turns a syntax tree into canonical code. */
@NullMarked
package io.registor.regex.code;

import org.jspecify.annotations.NullMarked;
