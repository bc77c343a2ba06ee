/** Internal. Compiles word lists to dictionary programs, and stores them. */
@NullMarked
package io.registor.query.dict;

import org.jspecify.annotations.NullMarked;
