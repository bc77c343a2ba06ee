/** Internal. The text of a gzip or zstd stream, for the stage before the engines. */
@NullMarked
package io.registor.engine.unpack;

import org.jspecify.annotations.NullMarked;
