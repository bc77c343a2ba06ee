/** Internal. Dictionary programs and their results, and packed sets of strings. */
@NullMarked
package io.registor.protocol.dict;

import org.jspecify.annotations.NullMarked;
