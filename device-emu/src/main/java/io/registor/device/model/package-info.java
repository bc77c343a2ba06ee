/**
 * Internal. Modelled time: flash, firmware, engine and link as one event model. Times are
 * nanoseconds. Start at {@code DriveModel}.
 */
@NullMarked
package io.registor.device.model;

import org.jspecify.annotations.NullMarked;
