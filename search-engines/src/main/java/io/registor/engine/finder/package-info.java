/**
 * Internal. The candidate finder: a filter that is run over all the text, and a check of what
 * passes it.
 */
@NullMarked
package io.registor.engine.finder;

import org.jspecify.annotations.NullMarked;
