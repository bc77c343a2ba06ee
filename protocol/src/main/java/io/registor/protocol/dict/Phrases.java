package io.registor.protocol.dict;

import io.registor.protocol.program.FieldReader;
import io.registor.protocol.program.FieldWriter;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.regex.RegexProgram;
import java.util.ArrayList;
import java.util.List;

/**
 * Entries that match consecutive tokens. Each is a string of symbols: the index of a word or, after
 * those, of a pattern. The entry with index i is key i + 1.
 *
 * @param words folded tokens
 * @param patterns each matches whole tokens
 * @param lengths the symbols in each entry
 * @param symbols those of all entries, one after another
 */
@SuppressWarnings("ArrayRecordComponent") // Large, and never compared.
public record Phrases(
    Keys words, Folding folding, List<RegexProgram> patterns, int[] lengths, int[] symbols) {
  public static final int MAX_PATTERNS = 4096;

  /** The longest word, and the longest token that patterns are tried on. */
  public static final int MAX_TOKEN_BYTES = 1 << 20;

  public int symbolCount() {
    return words.size() + patterns.size();
  }

  void write(FieldWriter out) {
    words.write(out);
    folding.write(out);
    out.number(patterns.size());
    for (RegexProgram pattern : patterns) {
      out.block(pattern.toImage().bytes());
    }
    out.numbers(lengths);
    out.numbers(symbols);
  }

  static Phrases read(FieldReader in) throws InvalidProgramException {
    Keys words = Keys.read(in);
    if (words.maxLength() > MAX_TOKEN_BYTES) {
      throw in.outOfRange("word length");
    }
    Folding folding = Folding.read(in);
    List<RegexProgram> patterns = new ArrayList<>();
    for (int left = in.count("pattern count", MAX_PATTERNS); left > 0; left--) {
      RegexProgram pattern = RegexProgram.fromImage(ProgramImage.parse(in.block("pattern")));
      if (!pattern.finder().needles().isEmpty() || pattern.literals() != null) {
        throw in.outOfRange("pattern");
      }
      patterns.add(pattern);
    }
    int[] lengths = in.numbers("phrase length", Integer.MAX_VALUE);
    int[] symbols = in.numbers("symbol", words.size() + patterns.size() - 1);
    long total = 0;
    for (int length : lengths) {
      if (length == 0) {
        throw in.outOfRange("phrase length");
      }
      total += length;
    }
    if (total != symbols.length || total == 0 || lengths.length > DictionaryRecords.MAX_KEY) {
      throw in.outOfRange("phrase count");
    }
    return new Phrases(words, folding, patterns, lengths, symbols);
  }
}
