/**
 * Internal. Runs a query's filter, projection and partial aggregates. The host merges with the same
 * tables.
 */
@NullMarked
package io.registor.engine.query;

import org.jspecify.annotations.NullMarked;
