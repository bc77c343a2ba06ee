/** Internal. The framing of results: typed, length-prefixed records, tagged by stream. */
@NullMarked
package io.registor.protocol.result;

import org.jspecify.annotations.NullMarked;
