package io.registor.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One match of a regex. Matches are never empty and never overlap. Immutable. */
public final class Match {
  /** A longer match fails the search of its file, since it would have to be held in memory. */
  static final int MAX_BYTES = 64 << 20;

  private final @Nullable Path file;
  private final long line;
  private final long offset;
  private final byte[] bytes;

  Match(@Nullable Path file, long line, long offset, byte[] bytes) {
    this.file = file;
    this.line = line;
    this.offset = offset;
    this.bytes = bytes;
  }

  /** The file as it was given to the search, or null for a stream or a range of blocks. */
  public @Nullable Path file() {
    return file;
  }

  /** The line on which the match starts, from 1. */
  public long line() {
    return line;
  }

  /** Where the match starts, in bytes from the start of the file, stream or range of blocks. */
  public long offset() {
    return offset;
  }

  /** Its length in bytes. */
  public int length() {
    return bytes.length;
  }

  /** The matched text, read as UTF-8. Anything malformed becomes U+FFFD. */
  public String text() {
    return new String(bytes, UTF_8);
  }

  /** A copy of the matched bytes. */
  public byte[] bytes() {
    return bytes.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Match that
        && line == that.line
        && offset == that.offset
        && Objects.equals(file, that.file)
        && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public int hashCode() {
    return Objects.hash(file, offset, Arrays.hashCode(bytes));
  }

  /** File, line, offset and text, as {@code grep -Hnbo} prints them. */
  @Override
  public String toString() {
    return (file == null ? "" : file + ":") + line + ":" + offset + ":" + text();
  }
}
