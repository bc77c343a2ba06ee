/**
 * Internal. The definition of a command's options and its help, and GNU-style parsing for the
 * commands that cannot wait for Picocli to start.
 */
@NullMarked
package io.registor.tools.options;

import org.jspecify.annotations.NullMarked;
