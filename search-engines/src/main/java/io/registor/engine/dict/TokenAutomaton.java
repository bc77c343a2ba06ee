package io.registor.engine.dict;

import io.registor.protocol.dict.Keys;

/**
 * The hardware's way to look a token up: an automaton that leaves its default state at the token's
 * first byte, takes a byte a step, and counts only where the token ends. Its rules are hashed, as
 * those of a BFSM are.
 */
final class TokenAutomaton implements Vocabulary {
  /** Beside the 256 bytes: the end of a token, which leads to the word plus one. */
  private static final int END = 256;

  private static final int DEFAULT_STATE = 1;

  private final LongMap rules = new LongMap();

  TokenAutomaton(Keys words) {
    long states = DEFAULT_STATE;
    for (int word = 0; word < words.size(); word++) {
      long state = DEFAULT_STATE;
      for (int at = words.start(word); at < words.end(word); at++) {
        long rule = rule(state, words.bytes()[at] & 0xff);
        if (rules.get(rule) == 0) {
          rules.add(rule, ++states);
        }
        state = rules.get(rule);
      }
      if (rules.get(rule(state, END)) == 0) {
        rules.add(rule(state, END), word + 1L);
      }
    }
  }

  @Override
  public int indexOf(byte[] bytes, int from, int to) {
    long state = DEFAULT_STATE;
    for (int at = from; at < to && state != 0; at++) {
      state = rules.get(rule(state, bytes[at] & 0xff));
    }
    return (int) rules.get(rule(state, END)) - 1;
  }

  private static long rule(long state, int input) {
    return state * (END + 1) + input;
  }
}
