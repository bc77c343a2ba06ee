/** Internal. The envelope that every kind of program travels in. */
@NullMarked
package io.registor.protocol.program;

import org.jspecify.annotations.NullMarked;
