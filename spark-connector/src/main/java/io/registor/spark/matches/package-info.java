/** Internal. Dictionary hits and event matches as rows. */
@NullMarked
package io.registor.spark.matches;

import org.jspecify.annotations.NullMarked;
