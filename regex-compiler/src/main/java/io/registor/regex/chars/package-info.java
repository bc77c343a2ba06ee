/** Internal. Named sets of characters, and case folding. */
@NullMarked
package io.registor.regex.chars;

import org.jspecify.annotations.NullMarked;
