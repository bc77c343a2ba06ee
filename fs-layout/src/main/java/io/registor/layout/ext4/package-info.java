/**
 * Internal. A read-only reader of ext2, ext3 and ext4; start at {@link
 * io.registor.layout.ext4.Ext4}. Layouts follow Documentation/filesystems/ext4 in Linux. Nothing
 * here is thread-safe.
 */
@NullMarked
package io.registor.layout.ext4;

import org.jspecify.annotations.NullMarked;
