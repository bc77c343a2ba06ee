/**
 * Internal. The host's part of a query: it merges groups, then filters, orders and limits. Start at
 * {@link QueryRun}.
 */
@NullMarked
package io.registor.host.internal.query;

import org.jspecify.annotations.NullMarked;
