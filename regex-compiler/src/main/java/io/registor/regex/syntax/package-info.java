/** Internal. The parsers, one for each dialect. */
@NullMarked
package io.registor.regex.syntax;

import org.jspecify.annotations.NullMarked;
