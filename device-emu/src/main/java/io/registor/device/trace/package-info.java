/** Internal. Block traces, read as a stream. */
@NullMarked
package io.registor.device.trace;

import org.jspecify.annotations.NullMarked;
