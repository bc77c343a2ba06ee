/** The library: searches files in a Registor drive. Start at {@link io.registor.host.Registor}. */
@NullMarked
package io.registor.host;

import org.jspecify.annotations.NullMarked;
