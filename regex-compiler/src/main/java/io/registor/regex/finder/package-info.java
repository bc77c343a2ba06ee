/** Internal. Plans what the candidate finder looks for. */
@NullMarked
package io.registor.regex.finder;

import org.jspecify.annotations.NullMarked;
