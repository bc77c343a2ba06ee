/**
 * Internal. A Spark data source over many drives. Its surface is the format "registor" and its
 * options.
 */
@NullMarked
package io.registor.spark;

import org.jspecify.annotations.NullMarked;
