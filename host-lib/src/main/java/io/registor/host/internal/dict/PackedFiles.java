package io.registor.host.internal.dict;

import io.registor.engine.unpack.Packing;
import io.registor.engine.unpack.UnpackedText;
import io.registor.protocol.dict.DictionaryRecords;
import io.registor.query.dict.DictionaryCompiler;
import io.registor.query.dict.DictionaryException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/** Unpacks the gzip and zstd files that a dictionary is made from. Others stay as they are. */
final class PackedFiles {
  /** The most that entries may have, with CRLF after each. */
  private static final int MAX_LIST_BYTES =
      DictionaryCompiler.MAX_BYTES + 2 * DictionaryRecords.MAX_KEY;

  private static final int PIECE_BYTES = 1 << 20;

  private PackedFiles() {}

  /**
   * The whole of a word list.
   *
   * @throws DictionaryException if it is damaged or too large
   */
  static byte[] list(String name, byte[] content) {
    Packing packing = Packing.of(content);
    if (packing == null || packing == Packing.NONE) {
      return content;
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      unpack(packing, content, MAX_LIST_BYTES, text);
    } catch (IOException e) {
      throw new DictionaryException(name + ": " + e.getMessage());
    }
    if (text.size() > MAX_LIST_BYTES) {
      throw new DictionaryException(name + ": it unpacks to over " + MAX_LIST_BYTES + " bytes");
    }
    return text.toByteArray();
  }

  /** The start of a text, of about this size at most. */
  static byte[] sample(InputStream file, int maxBytes) throws IOException {
    byte[] content = file.readNBytes(maxBytes);
    Packing packing = Packing.of(content);
    if (packing == null || packing == Packing.NONE) {
      return content;
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      unpack(packing, content, maxBytes, text);
    } catch (IOException e) {
      // If the limit has cut the file short, that is no damage.
      if (content.length < maxBytes) {
        throw e;
      }
    }
    return text.toByteArray();
  }

  /** Stops once the target holds more than {@code maxBytes}. */
  private static void unpack(
      Packing packing, byte[] content, int maxBytes, ByteArrayOutputStream target)
      throws IOException {
    UnpackedText text =
        new UnpackedText(
            packing,
            (offset, bytes, from, length) ->
                System.arraycopy(content, (int) offset, bytes, from, length),
            PIECE_BYTES);
    try {
      for (boolean ended = false; !ended && target.size() <= maxBytes; ) {
        UnpackedText.Piece piece = text.next(content.length, true);
        byte[] bytes = new byte[(int) (piece.to() - piece.from())];
        text.read(piece.from(), bytes, 0, bytes.length);
        text.release(piece.to());
        target.writeBytes(bytes);
        ended = piece.last();
      }
      IOException damage = text.damage();
      if (damage != null) {
        throw damage;
      }
    } finally {
      text.close();
    }
  }
}
