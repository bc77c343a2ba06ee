package io.registor.protocol.regex;

import io.registor.protocol.dict.Literals;

/**
 * Many plain strings, which take the place of a program's code. The longest one wins.
 *
 * @param apartFrom the characters that may not stand next to a match
 */
public record LiteralSet(Literals strings, CharSet apartFrom) {}
