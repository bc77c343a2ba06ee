/**
 * Internal. What queries and event rules share: how text is read as rows, expressions over a row,
 * and the meaning of numbers and times.
 */
@NullMarked
package io.registor.protocol.rows;

import org.jspecify.annotations.NullMarked;
