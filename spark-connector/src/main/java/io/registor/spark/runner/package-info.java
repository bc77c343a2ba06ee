/**
 * Internal. A Spark application for the benchmark and the cluster's check. It is not in the
 * connector's jar.
 */
@NullMarked
package io.registor.spark.runner;

import org.jspecify.annotations.NullMarked;
