/** Internal. The controller and its searches; start at {@link io.registor.device.Drive}. */
@NullMarked
package io.registor.device;

import org.jspecify.annotations.NullMarked;
