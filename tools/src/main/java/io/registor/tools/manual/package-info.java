/**
 * Internal. Makes man pages, shell completion and the listing of the command line from the
 * commands' own definitions.
 */
@NullMarked
package io.registor.tools.manual;

import org.jspecify.annotations.NullMarked;
