/** Internal. What only Linux can tell or do: FIEMAP, sysfs and NVMe passthrough. */
@NullMarked
package io.registor.layout.linux;

import org.jspecify.annotations.NullMarked;
