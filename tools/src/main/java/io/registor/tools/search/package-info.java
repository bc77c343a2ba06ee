/**
 * Internal. What all search commands share: the drive's options, the statistics and JSON output.
 */
@NullMarked
package io.registor.tools.search;

import org.jspecify.annotations.NullMarked;
