/** Internal. Runs a search over a partition, and gives its results as columnar batches. */
@NullMarked
package io.registor.spark.read;

import org.jspecify.annotations.NullMarked;
