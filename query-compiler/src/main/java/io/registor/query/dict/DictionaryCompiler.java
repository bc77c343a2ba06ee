package io.registor.query.dict;

import io.registor.protocol.dict.DictionaryProgram.Anywhere;
import io.registor.protocol.dict.Folding;
import io.registor.protocol.dict.Keys;
import io.registor.protocol.dict.Literals;
import io.registor.protocol.dict.Trie;
import io.registor.protocol.dict.Utf8;
import io.registor.regex.chars.CaseFolding;
import io.registor.regex.literals.Foldings;
import io.registor.regex.literals.TrieBuilder;
import java.util.List;
import java.util.Set;

/** Compiles word lists. Thread-safe. The rules and limits are in {@code docs/dictionaries.md}. */
public final class DictionaryCompiler {
  /** Of all entries together. */
  public static final int MAX_BYTES = 256 << 20;

  private DictionaryCompiler() {}

  /**
   * Compiles a search for the entries of one or more lists.
   *
   * @throws DictionaryException if a list is empty, or an entry is malformed or exceeds a limit
   */
  public static CompiledDictionary compile(List<WordList> lists, Set<Reading> readings) {
    Entries entries = new Entries(lists);
    if (!readings.contains(Reading.BYTES)) {
      checkUtf8(entries);
    }
    Keys plain = plain(entries, readings);
    Folding folding = Folding.NONE;
    if (readings.contains(Reading.IGNORE_CASE)) {
      folding =
          Foldings.of(
              plain, readings.contains(Reading.BYTES) ? CaseFolding.ASCII : CaseFolding.SIMPLE);
    }
    if (readings.contains(Reading.TOKENS)) {
      return new PhraseCompiler(entries, readings, folding).compile();
    }
    TrieBuilder.Built built = TrieBuilder.build(fold(entries, plain, folding));
    if (built == null) {
      throw new DictionaryException(
          lists.getLast().name() + ": the dictionaries need over " + Trie.MAX_STATES + " states");
    }
    Literals literals = new Literals(built.trie(), folding, new int[0]);
    int[] weights =
        new int[built.trie().keyCount() == entries.size() ? 0 : built.trie().keyCount()];
    for (int entry = 0; weights.length > 0 && entry < entries.size(); entry++) {
      weights[built.keyOf()[entry] - 1]++;
    }
    return new CompiledDictionary(
        entries, readings, new Anywhere(literals, weights), built.keyOf());
  }

  /** For each entry, the bytes that a dictionary of strings looks for. */
  static Keys strings(Entries entries, Set<Reading> readings, Folding folding) {
    return fold(entries, plain(entries, readings), folding);
  }

  /** A regex reads its own escapes. */
  private static Keys plain(Entries entries, Set<Reading> readings) {
    return readings.contains(Reading.BYTES) && !readings.contains(Reading.REGEX)
        ? Escapes.decodeAll(entries)
        : entries.texts();
  }

  private static Keys fold(Entries entries, Keys plain, Folding folding) {
    for (int entry = 0; plain.maxLength() > Trie.MAX_KEY_BYTES; entry++) {
      if (plain.length(entry) > Trie.MAX_KEY_BYTES) {
        throw entries.fault(entry, "an entry has over " + Trie.MAX_KEY_BYTES + " bytes");
      }
    }
    return Foldings.apply(folding, plain);
  }

  private static void checkUtf8(Entries entries) {
    Keys texts = entries.texts();
    for (int entry = 0; entry < texts.size(); entry++) {
      int fault = Utf8.firstFault(texts.bytes(), texts.start(entry), texts.end(entry));
      if (fault < texts.end(entry)) {
        throw entries.fault(
            entry, fault, 1, "invalid UTF-8; save the list as UTF-8, or use --bytes");
      }
    }
  }
}
