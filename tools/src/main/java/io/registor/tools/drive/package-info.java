/** Internal. The commands that make and keep stored drives. */
@NullMarked
package io.registor.tools.drive;

import org.jspecify.annotations.NullMarked;
