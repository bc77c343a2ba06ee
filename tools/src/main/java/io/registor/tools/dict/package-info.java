/** Internal. The dict command. */
@NullMarked
package io.registor.tools.dict;

import org.jspecify.annotations.NullMarked;
