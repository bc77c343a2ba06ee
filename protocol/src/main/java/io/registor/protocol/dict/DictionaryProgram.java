package io.registor.protocol.dict;

import io.registor.protocol.program.FieldReader;
import io.registor.protocol.program.FieldWriter;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import org.jspecify.annotations.Nullable;

/**
 * A compiled dictionary search. It knows keys by number; which entries a key stands for is the
 * host's business.
 *
 * @param longest only the leftmost-longest hits count
 */
public record DictionaryProgram(Detail detail, boolean longest, Target target) {
  /** What is sent back. The ordinal is the wire value. */
  public enum Detail {
    HITS,
    /** The number of hits in each stream. */
    COUNT,
    /** The same, for each key. */
    TALLIES
  }

  /** What is looked for. */
  public sealed interface Target {}

  /**
   * Strings anywhere in the text.
   *
   * @param weights for each key from 1 on, the entries that it stands for; empty if always one
   */
  @SuppressWarnings("ArrayRecordComponent") // Large, and never compared.
  public record Anywhere(Literals literals, int[] weights) implements Target {}

  /**
   * Whole tokens.
   *
   * @param offsets absent for the built-in tokenizer
   */
  public record ByToken(Phrases phrases, @Nullable TokenOffsets offsets) implements Target {}

  /** Decodes and verifies a program. What this returns is safe to run, whatever the bytes were. */
  public static DictionaryProgram fromImage(ProgramImage image) throws InvalidProgramException {
    if (image.kind() != ProgramImage.KIND_DICTIONARY) {
      throw new InvalidProgramException("not a dictionary program, but of kind " + image.kind());
    }
    FieldReader in = new FieldReader(image);
    Detail detail = in.choice("detail", Detail.values());
    boolean longest = in.flag("longest flag");
    Target target;
    if (in.flag("token flag")) {
      Phrases phrases = Phrases.read(in);
      target = new ByToken(phrases, in.flag("offsets flag") ? TokenOffsets.read(in) : null);
    } else {
      Literals literals = Literals.read(in);
      int[] weights = in.numbers("weight", DictionaryRecords.MAX_KEY);
      if (weights.length != 0 && weights.length != literals.trie().keyCount()) {
        throw in.outOfRange("weight count");
      }
      target = new Anywhere(literals, weights);
    }
    if (in.remaining() > 0) {
      throw new InvalidProgramException("the program goes on after its dictionary");
    }
    return new DictionaryProgram(detail, longest, target);
  }

  @SuppressWarnings("EnumOrdinal") // The ordinal is defined as the wire value.
  public ProgramImage toImage() {
    FieldWriter out = new FieldWriter();
    out.number(detail.ordinal());
    out.flag(longest);
    out.flag(target instanceof ByToken);
    if (target instanceof ByToken tokens) {
      tokens.phrases().write(out);
      TokenOffsets offsets = tokens.offsets();
      out.flag(offsets != null);
      if (offsets != null) {
        out.block(offsets.steps());
      }
    } else if (target instanceof Anywhere strings) {
      strings.literals().write(out);
      out.numbers(strings.weights());
    }
    return ProgramImage.of(ProgramImage.KIND_DICTIONARY, out.toBytes());
  }
}
