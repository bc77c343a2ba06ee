/**
 * Internal. The regex engine: its scan, its commit and what it reports. Start at {@link
 * io.registor.engine.regex.RegexEngine}.
 */
@NullMarked
package io.registor.engine.regex;

import org.jspecify.annotations.NullMarked;
