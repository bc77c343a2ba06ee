/** Internal. The compilers of dictionaries, log queries and event rules, a package for each. */
@NullMarked
package io.registor.query;

import org.jspecify.annotations.NullMarked;
