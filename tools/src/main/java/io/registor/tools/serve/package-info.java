/** Internal. {@code registor serve}: the daemon. */
@NullMarked
package io.registor.tools.serve;

import org.jspecify.annotations.NullMarked;
