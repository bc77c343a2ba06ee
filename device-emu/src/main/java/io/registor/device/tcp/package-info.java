/** Internal. The NVMe/TCP target. Start at {@code Target}. */
@NullMarked
package io.registor.device.tcp;

import org.jspecify.annotations.NullMarked;
