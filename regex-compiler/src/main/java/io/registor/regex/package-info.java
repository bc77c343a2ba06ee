/**
 * Internal. Compiles pattern text to programs; start at {@link io.registor.regex.RegexCompiler}.
 * Every stage is a pure function with a size limit.
 */
@NullMarked
package io.registor.regex;

import org.jspecify.annotations.NullMarked;
