/** Internal. The syntax tree that every dialect parses to. */
@NullMarked
package io.registor.regex.tree;

import org.jspecify.annotations.NullMarked;
