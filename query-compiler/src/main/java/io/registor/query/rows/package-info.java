/** Internal. Parses the fields, values and predicates that queries and event rules share. */
@NullMarked
package io.registor.query.rows;

import org.jspecify.annotations.NullMarked;
