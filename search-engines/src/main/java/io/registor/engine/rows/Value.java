package io.registor.engine.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Decimal;
import io.registor.protocol.rows.Times;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A reusable view of one value: NULL or some bytes. Their array goes on for eight bytes after them.
 * Whoever keeps a value beyond its row must copy it.
 */
public final class Value {
  private static final byte[] NO_BYTES = new byte[Long.BYTES];

  private byte[] bytes = NO_BYTES;
  private int from = -1;
  private int to = -1;
  private boolean bare;
  private @Nullable ByteList own;

  public boolean isNull() {
    return from < 0;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int from() {
    return from;
  }

  public int to() {
    return to;
  }

  public int length() {
    return to - from;
  }

  /** Whether JSON writes it without quotes: it was computed as a number, or read as no string. */
  public boolean isBare() {
    return bare;
  }

  public Value setNull() {
    from = -1;
    to = -1;
    return this;
  }

  @SuppressWarnings("ReferenceEquality")
  public Value set(byte[] array, int start, int end) {
    // Storing a reference marks a card, and the card table's lines are shared between cores.
    if (bytes != array) {
      bytes = array;
    }
    from = start;
    to = end;
    bare = false;
    return this;
  }

  public Value set(Value other) {
    return set(other.bytes, other.from, other.to).bare(other.bare);
  }

  public Value bare(boolean isBare) {
    bare = isBare;
    return this;
  }

  /** This value's own buffer, emptied. Fill it, then call {@link #built}. */
  public ByteList build() {
    if (own == null) {
      own = new ByteList();
    }
    return own.clear();
  }

  public Value built() {
    ByteList list = requireNonNull(own);
    return set(list.array(), 0, list.size());
  }

  /** Takes a copy of another value, whose array need not be padded. */
  public Value copy(Value other) {
    if (other.isNull()) {
      return setNull();
    }
    build().add(other.bytes, other.from, other.to);
    return built().bare(other.bare);
  }

  public Value setCopy(byte[] text) {
    build().add(text);
    return built();
  }

  /** Takes a number that is not negative. */
  public Value setCount(long count) {
    build().addDigits(count, 1);
    return built().bare(true);
  }

  /** Whether this is a number, which {@code number} then holds. */
  public boolean parse(Decimal number) {
    return number.parse(bytes, from, to);
  }

  /** The time, or {@link Times#NONE}. */
  public long micros(Times times) {
    return isNull() ? Times.NONE : times.parse(bytes, from, to);
  }

  /** A copy of the bytes of a value that is not NULL. */
  public byte[] toArray() {
    return Arrays.copyOfRange(bytes, from, to);
  }

  @Override
  public String toString() {
    return isNull() ? "NULL" : new String(bytes, from, length(), UTF_8);
  }
}
