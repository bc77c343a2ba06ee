/**
 * Jazzer's targets, one for each parser, and their seeds. A target returns if its input is accepted
 * or properly refused; whatever it throws is a fault. See {@code docs/fuzzing.md}.
 */
@NullMarked
package io.registor.fuzz;

import org.jspecify.annotations.NullMarked;
