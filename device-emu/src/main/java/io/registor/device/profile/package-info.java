/** Internal. The numbers that describe a drive. */
@NullMarked
package io.registor.device.profile;

import org.jspecify.annotations.NullMarked;
