/**
 * Internal. The one runtime that drive and fallback share: slices, workers and the ordered commit.
 * Start at {@link io.registor.engine.runtime.SearchRuntime}.
 */
@NullMarked
package io.registor.engine.runtime;

import org.jspecify.annotations.NullMarked;
