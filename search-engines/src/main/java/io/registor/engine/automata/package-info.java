/**
 * Internal. Automata built from a regex program's canonical code. They step over characters, so
 * UTF-8 costs no states.
 */
@NullMarked
package io.registor.engine.automata;

import org.jspecify.annotations.NullMarked;
