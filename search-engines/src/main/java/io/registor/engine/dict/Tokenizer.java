package io.registor.engine.dict;

import io.registor.protocol.dict.Folding;
import io.registor.protocol.dict.Phrases;
import io.registor.protocol.dict.Tokens;
import io.registor.protocol.dict.Utf8;

/** The built-in tokenizer, which also looks the tokens up. One thread uses it. */
final class Tokenizer {
  private static final boolean[] ASCII_PARTS = new boolean[256];

  static {
    for (int character = 0; character < 0x80; character++) {
      ASCII_PARTS[character] = Tokens.isPart(character);
    }
  }

  private final Vocabulary vocabulary;
  private final Folding folding;
  private final int maxWordBytes;
  private byte[] folded = new byte[0];

  Tokenizer(Vocabulary vocabulary, Phrases phrases) {
    this.vocabulary = vocabulary;
    this.folding = phrases.folding();
    this.maxWordBytes = maxWordBytes(phrases);
  }

  /** No longer token is a word, once it is folded. */
  static int maxWordBytes(Phrases phrases) {
    return phrases.words().maxLength() * (phrases.folding().isWide() ? Utf8.MAX_BYTES : 1);
  }

  /**
   * The place after the first separator that is one whatever came before the bytes, or -1. Tokens
   * can be split from there on.
   */
  static int firstBreak(byte[] bytes, int length) {
    int at = 0;
    while (at < Math.min(length, Utf8.MAX_BYTES - 1) && Utf8.isContinuation(bytes[at])) {
      at++;
    }
    at = tokenEnd(bytes, at, length);
    int character = at < length ? Utf8.decode(bytes, at, length) : Utf8.CUT;
    return character == Utf8.CUT ? -1 : at + Utf8.width(character);
  }

  /** Lists the tokens, and returns where the rest begins that depends on later bytes. */
  int split(byte[] bytes, int from, int to, boolean last, TokenList tokens) {
    int at = from;
    while (at < to) {
      int end = tokenEnd(bytes, at, to);
      int separator = end == to ? Utf8.CUT : bytes[end] >= 0 ? 0 : Utf8.decode(bytes, end, to);
      if (separator == Utf8.CUT && !last) {
        return at;
      }
      if (end > at) {
        tokens.add(at, end, lookUp(bytes, at, end));
      }
      at = end + Utf8.width(separator);
    }
    return to;
  }

  int lookUp(byte[] bytes, int from, int to) {
    if (to - from > maxWordBytes) {
      return TokenList.UNKNOWN;
    } else if (folding.isNone()) {
      return vocabulary.indexOf(bytes, from, to);
    }
    if (folded.length < to - from) {
      folded = new byte[2 * (to - from)];
    }
    return vocabulary.indexOf(folded, 0, folding.fold(bytes, from, to, folded));
  }

  private static int tokenEnd(byte[] bytes, int from, int to) {
    int at = from;
    while (true) {
      while (at < to && ASCII_PARTS[bytes[at] & 0xff]) {
        at++;
      }
      int character = at == to || bytes[at] >= 0 ? 0 : Utf8.decode(bytes, at, to);
      if (character <= 0 || !Tokens.isPart(character)) {
        return at;
      }
      at += Utf8.width(character);
    }
  }
}
