package io.registor.query.dict;

import io.registor.protocol.dict.DictionaryProgram.ByToken;
import io.registor.protocol.dict.Folding;
import io.registor.protocol.dict.KeyTable;
import io.registor.protocol.dict.Phrases;
import io.registor.protocol.dict.Tokens;
import io.registor.protocol.dict.Utf8;
import io.registor.protocol.regex.RegexProgram;
import io.registor.regex.Dialect;
import io.registor.regex.PatternException;
import io.registor.regex.RegexCompiler;
import io.registor.regex.RegexOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Splits entries into symbols: the distinct words, and the distinct regexes. */
final class PhraseCompiler {
  private static final String SPECIAL = "\\.[]{}()*+?|^$";

  private static final int NEXT_LINE = 0x85;

  private final Entries entries;
  private final Set<Reading> readings;
  private final Folding folding;
  private final KeyTable words = new KeyTable();
  private final KeyTable patternTexts = new KeyTable();
  private final List<RegexProgram> patterns = new ArrayList<>();
  private final byte[] decoded;
  private final byte[] folded;

  /** A pattern is here as the complement of its index, until the words have been counted. */
  private int[] symbols = new int[64];

  private int symbolCount;

  PhraseCompiler(Entries entries, Set<Reading> readings, Folding folding) {
    this.entries = entries;
    this.readings = readings;
    this.folding = folding;
    this.decoded = new byte[entries.texts().maxLength()];
    this.folded = new byte[decoded.length];
  }

  CompiledDictionary compile() {
    int[] keyOf = new int[entries.size()];
    int[] lengths = new int[entries.size()];
    int keys = 0;
    for (int entry = 0; entry < keyOf.length; entry++) {
      int before = symbolCount;
      split(entry);
      if (symbolCount > before) {
        lengths[keys++] = symbolCount - before;
        keyOf[entry] = keys;
      }
    }
    if (keys == 0) {
      throw entries.fault(0, "no entry holds a token");
    }
    int[] all = Arrays.copyOf(symbols, symbolCount);
    for (int index = 0; index < all.length; index++) {
      all[index] = all[index] >= 0 ? all[index] : words.keys().size() + ~all[index];
    }
    Phrases phrases =
        new Phrases(
            words.keys(), folding, List.copyOf(patterns), Arrays.copyOf(lengths, keys), all);
    return new CompiledDictionary(entries, readings, new ByToken(phrases, null), keyOf);
  }

  private void split(int entry) {
    byte[] bytes = entries.texts().bytes();
    int end = entries.texts().end(entry);
    for (int from = entries.texts().start(entry), at = from; from < end; ) {
      int character = at < end ? Utf8.decode(bytes, at, end) : ' ';
      if (character >= 0 && isWhiteSpace(character)) {
        addPart(entry, from, at);
        from = at + Utf8.width(character);
      }
      at += Utf8.width(character);
    }
  }

  /** Java's own test leaves out some of Unicode's, such as the no-break space. */
  private static boolean isWhiteSpace(int character) {
    return Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || character == NEXT_LINE;
  }

  /** Takes what lies between white space. */
  private void addPart(int entry, int from, int to) {
    byte[] bytes = entries.texts().bytes();
    if (readings.contains(Reading.REGEX) && hasSpecial(bytes, from, to)) {
      add(~pattern(entry, from, to));
    } else if (readings.contains(Reading.BYTES)) {
      addWords(entry, decoded, 0, Escapes.decode(entries, entry, from, to, decoded));
    } else {
      addWords(entry, bytes, from, to);
    }
  }

  private static boolean hasSpecial(byte[] bytes, int from, int to) {
    for (int at = from; at < to; at++) {
      if (SPECIAL.indexOf(bytes[at]) >= 0) {
        return true;
      }
    }
    return false;
  }

  private void addWords(int entry, byte[] bytes, int start, int end) {
    boolean whole = readings.contains(Reading.OUTSIDE_TOKENS);
    for (int from = start, at = start; from < end; ) {
      int character = at < end ? Utf8.decode(bytes, at, end) : ' ';
      if (at == end || (!whole && !Tokens.isPart(character))) {
        if (at - from > Phrases.MAX_TOKEN_BYTES) {
          throw entries.fault(entry, "a token has over " + Phrases.MAX_TOKEN_BYTES + " bytes");
        } else if (at > from) {
          add(words.intern(folded, 0, folding.fold(bytes, from, at, folded)));
        }
        from = at + Utf8.width(character);
      }
      at += Utf8.width(character);
    }
  }

  private void add(int symbol) {
    if (symbolCount == symbols.length) {
      symbols = Arrays.copyOf(symbols, 2 * symbolCount);
    }
    symbols[symbolCount++] = symbol;
  }

  private int pattern(int entry, int from, int to) {
    int index = patternTexts.intern(entries.texts().bytes(), from, to);
    if (index == Phrases.MAX_PATTERNS) {
      throw entries.fault(entry, "there are over " + Phrases.MAX_PATTERNS + " different regexes");
    } else if (index == patterns.size()) {
      RegexOptions options =
          new RegexOptions(
              Dialect.PERL,
              !readings.contains(Reading.BYTES),
              readings.contains(Reading.IGNORE_CASE),
              RegexOptions.Extent.ANY,
              false,
              true);
      try {
        patterns.add(
            RegexCompiler.compileWhole(
                Arrays.copyOfRange(entries.texts().bytes(), from, to), options));
      } catch (PatternException e) {
        String hint =
            to - from < entries.texts().length(entry)
                ? " (white space splits an entry into a regex for each token)"
                : "";
        throw entries.fault(entry, from, e.column(), e.reason() + hint);
      }
    }
    return index;
  }
}
