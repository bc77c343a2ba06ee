/**
 * Internal. Regex programs and their results. Everything here is immutable, except the result
 * codecs.
 */
@NullMarked
package io.registor.protocol.regex;

import org.jspecify.annotations.NullMarked;
