/** Internal. Runs dictionary programs: strings anywhere in a text, and phrases of whole tokens. */
@NullMarked
package io.registor.engine.dict;

import org.jspecify.annotations.NullMarked;
