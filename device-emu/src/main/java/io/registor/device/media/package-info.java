/** Internal. Where a drive's bytes come from. */
@NullMarked
package io.registor.device.media;

import org.jspecify.annotations.NullMarked;
