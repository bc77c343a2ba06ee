/** Internal. The ways to reach a drive. Only the embedded one knows the emulator. */
@NullMarked
package io.registor.host.internal.transport;

import org.jspecify.annotations.NullMarked;
