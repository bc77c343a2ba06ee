package io.registor.regex.literals;

import io.registor.protocol.dict.DictionaryRecords;
import io.registor.protocol.dict.Folding;
import io.registor.protocol.dict.Keys;
import io.registor.protocol.dict.Literals;
import io.registor.protocol.dict.Trie;
import io.registor.protocol.dict.Utf8;
import io.registor.protocol.regex.CharSet;
import io.registor.protocol.regex.LiteralSet;
import io.registor.protocol.regex.Report;
import io.registor.regex.Dialect;
import io.registor.regex.RegexOptions;
import io.registor.regex.chars.CaseFolding;
import io.registor.regex.chars.NamedSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognises patterns that are just a long list of words, which need no tree and no code. */
public final class LiteralSets {
  /** Up to this many, the finder's vector buckets are faster than any automaton. */
  private static final int FEW_PATTERNS = 64;

  private static final int MAX_TOTAL_BYTES = 1 << 30;
  private static final String SPECIAL = "\\.[]{}()*+?|^$";

  private LiteralSets() {}

  /** Returns null unless the patterns are many, and all plain. */
  public static @Nullable LiteralSet of(
      List<byte[]> patterns, RegexOptions options, Report report) {
    if (patterns.size() <= FEW_PATTERNS
        || patterns.size() > DictionaryRecords.MAX_KEY
        || options.dialect() == Dialect.PERL
        || !options.caret().isEmpty()) {
      return null;
    }
    boolean[] special = new boolean[256];
    special[options.terminator()] = true;
    for (int index = 0; options.dialect() != Dialect.FIXED && index < SPECIAL.length(); index++) {
      special[SPECIAL.charAt(index)] = true;
    }
    Keys strings = new Keys(patterns.size(), 8 * patterns.size());
    for (byte[] pattern : patterns) {
      if (!isPlain(pattern, special, options.utf8()) || strings.totalBytes() > MAX_TOTAL_BYTES) {
        return null;
      }
      strings.add(pattern, 0, pattern.length);
    }
    CaseFolding rule = options.utf8() ? CaseFolding.GNU : CaseFolding.ASCII;
    Folding folding = options.ignoreCase() ? Foldings.of(strings, rule) : Folding.NONE;
    // Where any match selects its line, a word that holds another adds nothing.
    boolean shortest =
        options.extent() == RegexOptions.Extent.ANY
            && (report.detail() == Report.Detail.LINE_COUNT
                || report.detail() == Report.Detail.LINES);
    TrieBuilder.Built built = TrieBuilder.build(Foldings.apply(folding, strings), shortest);
    return built == null
        ? null
        : new LiteralSet(new Literals(built.trie(), folding, new int[0]), apartFrom(options));
  }

  private static boolean isPlain(byte[] pattern, boolean[] special, boolean utf8) {
    int all = 0;
    for (byte value : pattern) {
      if (special[value & 0xff]) {
        return false;
      }
      all |= value;
    }
    return pattern.length > 0
        && pattern.length <= Trie.MAX_KEY_BYTES
        && (all >= 0 || !utf8 || Utf8.firstFault(pattern, 0, pattern.length) == pattern.length);
  }

  private static CharSet apartFrom(RegexOptions options) {
    if (options.extent() == RegexOptions.Extent.WORD) {
      return NamedSet.WORD.members(options.utf8());
    }
    return options.extent() == RegexOptions.Extent.LINE ? CharSet.ANY : CharSet.EMPTY;
  }
}
