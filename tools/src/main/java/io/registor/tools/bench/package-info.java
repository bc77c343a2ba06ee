/** Internal. {@code registor bench}: Registor beside its peers. */
@NullMarked
package io.registor.tools.bench;

import org.jspecify.annotations.NullMarked;
