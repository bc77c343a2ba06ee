package io.registor.engine.dict;

import io.registor.engine.Slice;
import io.registor.engine.automata.IntList;
import io.registor.engine.match.FastMatcher;
import io.registor.engine.match.Prepared;
import io.registor.engine.text.Text;
import io.registor.protocol.dict.KeyTable;
import io.registor.protocol.regex.RegexProgram;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells which patterns match a whole token. Text repeats its tokens, so the answers are kept, until
 * their memory is used up. One thread uses it.
 */
final class TokenPatterns {
  private static final int MIN_DFA_BYTES = 16 * 1024;

  /** What an answer takes beside its token and its symbols. */
  private static final int ANSWER_BYTES = 64;

  private final int firstSymbol;
  private final long memoryBytes;
  private final Text[] texts;
  private final FastMatcher[] matchers;
  private final Slice token = new Slice();
  private final IntList matched = new IntList();
  private final List<int[]> answers = new ArrayList<>();
  private KeyTable seen = new KeyTable();
  private long usedBytes;

  TokenPatterns(List<Prepared> patterns, int firstSymbol, long memoryBytes) {
    this.firstSymbol = firstSymbol;
    this.memoryBytes = memoryBytes / 2;
    this.texts = new Text[patterns.size()];
    this.matchers = new FastMatcher[patterns.size()];
    long dfaBytes = Math.max(MIN_DFA_BYTES, memoryBytes / 4 / patterns.size());
    for (int index = 0; index < texts.length; index++) {
      Prepared pattern = patterns.get(index);
      RegexProgram program = pattern.program();
      texts[index] = new Text(program.utf8(), program.terminator(), pattern.isLineScope(), false);
      matchers[index] = new FastMatcher(pattern, texts[index], dfaBytes);
    }
  }

  /** The symbols of the patterns that match. */
  int[] match(byte[] bytes, int from, int to) throws IOException {
    int known = seen.indexOf(bytes, from, to);
    if (known != KeyTable.ABSENT) {
      return answers.get(known);
    }
    int[] symbols = tryAll(bytes, from, to);
    usedBytes += ANSWER_BYTES + to - from + (long) Integer.BYTES * symbols.length;
    if (usedBytes > memoryBytes) {
      seen = new KeyTable();
      answers.clear();
      usedBytes = 0;
    }
    seen.intern(bytes, from, to);
    answers.add(symbols);
    return symbols;
  }

  private int[] tryAll(byte[] bytes, int from, int to) throws IOException {
    token.reset(0, to - from, true);
    System.arraycopy(bytes, from, token.bytes(), 0, to - from);
    matched.truncate(0);
    for (int index = 0; index < matchers.length; index++) {
      texts[index].attach(token, null, 0);
      matchers[index].reset(0, 1, token.length() + 1L);
      if (matchers[index].find(0, token.length() + 1L)) {
        matched.add(firstSymbol + index);
      }
    }
    int[] symbols = new int[matched.size()];
    for (int index = 0; index < symbols.length; index++) {
      symbols[index] = matched.get(index);
    }
    return symbols;
  }
}
