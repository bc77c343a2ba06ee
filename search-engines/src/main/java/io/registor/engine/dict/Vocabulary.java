package io.registor.engine.dict;

/** Tells which word of a dictionary a token is. */
interface Vocabulary {
  /** The index of the word with these folded bytes, or {@link TokenList#UNKNOWN}. */
  int indexOf(byte[] bytes, int from, int to);
}
