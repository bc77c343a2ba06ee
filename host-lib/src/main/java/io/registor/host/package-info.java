/** The library: searches files in a Registor drive. Start at {@code Registor}. */
@NullMarked
package io.registor.host;

import org.jspecify.annotations.NullMarked;
