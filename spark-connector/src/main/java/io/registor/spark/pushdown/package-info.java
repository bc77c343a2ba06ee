/** Internal. Turns Spark's predicates and aggregates into the drive's, where both mean the same. */
@NullMarked
package io.registor.spark.pushdown;

import org.jspecify.annotations.NullMarked;
