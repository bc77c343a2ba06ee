package io.registor.query.dict;

import io.registor.protocol.dict.Keys;
import java.util.HexFormat;

/** Reads {@code \xNN} as a byte and two backslashes as one. Any other backslash is itself. */
final class Escapes {
  private Escapes() {}

  /** Decodes a part of an entry to {@code target}, from index 0, and returns its length. */
  static int decode(Entries entries, int entry, int from, int to, byte[] target) {
    byte[] bytes = entries.texts().bytes();
    int length = 0;
    for (int at = from; at < to; ) {
      int escaped = bytes[at] == '\\' && at + 1 < to ? bytes[at + 1] : 0;
      if (escaped != 'x') {
        target[length++] = bytes[at];
        at += escaped == '\\' ? 2 : 1;
      } else if (at + 4 <= to
          && HexFormat.isHexDigit(bytes[at + 2])
          && HexFormat.isHexDigit(bytes[at + 3])) {
        target[length++] =
            (byte)
                (HexFormat.fromHexDigit(bytes[at + 2]) << 4
                    | HexFormat.fromHexDigit(bytes[at + 3]));
        at += 4;
      } else {
        throw entries.fault(entry, at, 1, "\\x needs two hexadecimal digits");
      }
    }
    return length;
  }

  static Keys decodeAll(Entries entries) {
    Keys texts = entries.texts();
    Keys decoded = new Keys(texts.size(), texts.totalBytes());
    byte[] scratch = new byte[texts.maxLength()];
    for (int entry = 0; entry < texts.size(); entry++) {
      decoded.add(
          scratch, 0, decode(entries, entry, texts.start(entry), texts.end(entry), scratch));
    }
    return decoded;
  }
}
