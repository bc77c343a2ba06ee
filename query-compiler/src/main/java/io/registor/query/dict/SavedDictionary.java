package io.registor.query.dict;

import io.registor.protocol.dict.DictionaryProgram;
import io.registor.protocol.dict.DictionaryProgram.Anywhere;
import io.registor.protocol.dict.DictionaryProgram.ByToken;
import io.registor.protocol.dict.DictionaryProgram.Detail;
import io.registor.protocol.dict.DictionaryProgram.Target;
import io.registor.protocol.dict.DictionaryRecords;
import io.registor.protocol.dict.Folding;
import io.registor.protocol.dict.Keys;
import io.registor.protocol.program.FieldReader;
import io.registor.protocol.program.FieldWriter;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;

/**
 * A compiled dictionary as a file. The header is little-endian, and the body's numbers are LEB128.
 *
 * <pre>
 *  0  magic: 89 "RGTD" FF 0D 0A, which no text starts with
 *  8  CRC-32, as in gzip, of everything from byte 12 on
 * 12  format version (32 bits)
 * 16  a bit for each {@link Reading}; the number of lists; for each, its name, its entries and their
 *     lines; each entry's key; a program
 * </pre>
 */
@SuppressWarnings("EnumOrdinal") // Reading defines its ordinal as the stored bit.
public final class SavedDictionary {
  private static final byte[] MAGIC = {(byte) 0x89, 'R', 'G', 'T', 'D', (byte) 0xff, '\r', '\n'};
  private static final int VERSION = 1;
  private static final int CHECKSUM_OFFSET = 8;
  private static final int VERSION_OFFSET = 12;
  private static final int HEADER_BYTES = 16;

  private SavedDictionary() {}

  /** Whether the content is, or was before some damage, a saved dictionary and not a word list. */
  public static boolean resembles(byte[] content) {
    int same = 0;
    for (int at = 0; at < Math.min(MAGIC.length, content.length); at++) {
      same += content[at] == MAGIC[at] ? 1 : 0;
    }
    boolean marked =
        (same > 0 && content[0] == MAGIC[0]) || (content.length > 5 && content[5] == MAGIC[5]);
    return marked && (same > MAGIC.length / 2 || (same == content.length && same > 1));
  }

  public static byte[] write(CompiledDictionary dictionary) {
    FieldWriter out = new FieldWriter();
    out.raw(Arrays.copyOf(MAGIC, HEADER_BYTES), 0, HEADER_BYTES);
    int bits = 0;
    for (Reading reading : dictionary.readings()) {
      bits |= 1 << reading.ordinal();
    }
    out.number(bits);
    out.number(dictionary.entries().lists().size());
    for (WordList list : dictionary.entries().lists()) {
      // By UTF-16 unit, since a file's name need not be well-formed.
      out.numbers(list.name().chars().toArray());
      list.entries().write(out);
      out.numbers(list.lines());
    }
    out.numbers(dictionary.keyOf());
    Target target =
        dictionary.target() instanceof ByToken tokens
            ? new ByToken(tokens.phrases(), null)
            : dictionary.target();
    out.block(new DictionaryProgram(Detail.HITS, false, target).toImage().bytes());
    byte[] content = out.toBytes();
    header(content).putInt(VERSION_OFFSET, VERSION);
    header(content).putInt(CHECKSUM_OFFSET, checksum(content));
    return content;
  }

  /**
   * Reads and verifies a file's content. If it holds one dictionary, that takes the file's name, as
   * a word list does. Several keep their own, which tell them apart.
   *
   * @throws DictionaryException if it is damaged, or of another version
   */
  public static CompiledDictionary read(String name, byte[] content) {
    if (content.length < HEADER_BYTES) {
      throw damaged(name, "it is cut short");
    } else if (!Arrays.equals(content, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
      throw damaged(name, "its first bytes are wrong");
    } else if (header(content).getInt(CHECKSUM_OFFSET) != checksum(content)) {
      throw damaged(name, "its checksum is wrong");
    }
    int version = header(content).getInt(VERSION_OFFSET);
    if (version != VERSION) {
      throw new DictionaryException(
          name
              + ": the saved dictionary has format version "
              + version
              + ", and this Registor reads up to "
              + VERSION
              + "; use a later release, or save it again from its word lists");
    }
    try {
      return readBody(name, new FieldReader(content, HEADER_BYTES));
    } catch (InvalidProgramException | DictionaryException e) {
      throw damaged(name, String.valueOf(e.getMessage()));
    }
  }

  private static CompiledDictionary readBody(String fileName, FieldReader in)
      throws InvalidProgramException {
    int bits = in.upTo("options", (1 << Reading.values().length) - 1);
    Set<Reading> readings = EnumSet.noneOf(Reading.class);
    for (Reading reading : Reading.values()) {
      if ((bits >> reading.ordinal() & 1) != 0) {
        readings.add(reading);
      }
    }
    List<WordList> lists = new ArrayList<>();
    for (int left = in.count("list count", Integer.MAX_VALUE);
        left > 0 || lists.isEmpty();
        left--) {
      int[] name = in.numbers("name", Character.MAX_VALUE);
      WordList list =
          new WordList(
              new String(name, 0, name.length),
              Keys.read(in),
              in.numbers("line", Integer.MAX_VALUE));
      if (list.lines().length != list.entries().size()) {
        throw in.outOfRange("line count");
      }
      lists.add(list);
    }
    if (lists.size() == 1) {
      lists.set(0, new WordList(fileName, lists.getFirst().entries(), lists.getFirst().lines()));
    }
    int[] keyOf = in.numbers("key", DictionaryRecords.MAX_KEY);
    Target target = DictionaryProgram.fromImage(ProgramImage.parse(in.block("image"))).target();
    CompiledDictionary dictionary =
        new CompiledDictionary(new Entries(lists), readings, target, keyOf);
    int lastKey = 0;
    for (int key : keyOf) {
      lastKey = Math.max(lastKey, key);
    }
    if (keyOf.length != dictionary.entries().size()
        || lastKey != dictionary.keyCount()
        || readings.contains(Reading.TOKENS) != (target instanceof ByToken)
        || in.remaining() > 0) {
      throw new InvalidProgramException("its entries and its program disagree");
    }
    if (target instanceof Anywhere) {
      DictionaryCompiler.strings(dictionary.entries(), readings, Folding.NONE);
    }
    return dictionary;
  }

  private static DictionaryException damaged(String name, String fault) {
    return new DictionaryException(name + ": the saved dictionary is damaged: " + fault);
  }

  private static ByteBuffer header(byte[] content) {
    return ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static int checksum(byte[] content) {
    CRC32 crc = new CRC32();
    crc.update(content, VERSION_OFFSET, content.length - VERSION_OFFSET);
    return (int) crc.getValue();
  }
}
