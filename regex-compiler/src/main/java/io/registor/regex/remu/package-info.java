/** Internal. Builds the REMU listing, on demand. */
@NullMarked
package io.registor.regex.remu;

import org.jspecify.annotations.NullMarked;
