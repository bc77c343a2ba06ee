/**
 * Internal. Extents, and the volumes and partitions that hold them. All that is read from a volume
 * is untrusted.
 */
@NullMarked
package io.registor.layout;

import org.jspecify.annotations.NullMarked;
