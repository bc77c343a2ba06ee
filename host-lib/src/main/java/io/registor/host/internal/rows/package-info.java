/** Internal. Reads the records that all programs over rows share. */
@NullMarked
package io.registor.host.internal.rows;

import org.jspecify.annotations.NullMarked;
