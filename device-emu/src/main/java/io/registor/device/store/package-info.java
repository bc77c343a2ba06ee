/** Internal. A drive that is kept in a folder. */
@NullMarked
package io.registor.device.store;

import org.jspecify.annotations.NullMarked;
