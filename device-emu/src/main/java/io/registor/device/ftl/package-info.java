/** Internal. The flash translation layer: where each block lies, and what writing it costs. */
@NullMarked
package io.registor.device.ftl;

import org.jspecify.annotations.NullMarked;
