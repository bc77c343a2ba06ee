/** Internal. Files as tables: their format, their schema and the queries over them. */
@NullMarked
package io.registor.spark.rows;

import org.jspecify.annotations.NullMarked;
