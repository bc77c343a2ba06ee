/**
 * Internal. Runs any kind of program over inputs, for the library and the command alike. Start at
 * {@link io.registor.host.internal.Session}.
 */
@NullMarked
package io.registor.host.internal;

import org.jspecify.annotations.NullMarked;
