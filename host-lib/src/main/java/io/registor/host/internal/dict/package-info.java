/** Internal. The host's side of a dictionary search: its files, and the decoding of its results. */
@NullMarked
package io.registor.host.internal.dict;

import org.jspecify.annotations.NullMarked;
