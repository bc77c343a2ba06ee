package io.registor.engine.rows;

import io.registor.engine.kernel.ByteScans;
import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Layout;
import org.jspecify.annotations.Nullable;

/** A parser of records that name their fields. Of a key that comes twice the last value counts. */
abstract class KeyedParser extends RecordParser {
  final Keys keys;
  final Value key = new Value();
  final Marks quotes = new Marks('"', true);
  private final boolean awaitsKeys;

  KeyedParser(Layout layout) {
    super(layout);
    keys = Keys.of(layout, row);
    boolean lacks = false;
    for (Layout.Binding binding : layout.bindings()) {
      lacks |= binding.column() < 0;
    }
    awaitsKeys = lacks;
  }

  @Override
  final void attach(byte[] bytes, int from, int to, boolean all) {
    quotes.attach(bytes, from, to, all);
  }

  final void clearFields() {
    Value[] fields = row.fields;
    for (int slot = 0; slot != fields.length; slot++) {
      fields[slot].setNull();
    }
  }

  /** Where the value of a key that was found goes, or null if it is not wanted. */
  final @Nullable Value target(@Nullable Keys node) {
    if (node == null) {
      return null;
    } else if (awaitsKeys) {
      row.summary.seenSlots().or(node.lateSlots);
    }
    return node.value;
  }

  /**
   * Reads a string from after its opening quote, and returns the index after its closing one.
   *
   * @param lenient whether an unknown escape stands for itself
   */
  final int string(@Nullable Value value, byte[] bytes, int from, int to, boolean lenient)
      throws MalformedRecordException {
    int at = quotes.next(from, to);
    if (bytes[at] != '"') {
      return escaped(value == null ? spare : value, bytes, from, to, lenient);
    } else if (value != null) {
      value.set(bytes, from, at);
    }
    return at + 1;
  }

  private static int escaped(Value value, byte[] bytes, int from, int to, boolean lenient)
      throws MalformedRecordException {
    ByteList text = value.build();
    int start = from;
    while (true) {
      int at = ByteScans.indexOfEither(bytes, start, to, '"', '\\');
      text.add(bytes, start, at);
      if (at < to && bytes[at] == '"') {
        value.built();
        return at + 1;
      } else if (at + 1 >= to) {
        throw new MalformedRecordException("a quote never closes");
      }
      int simple = "\"\\/bfnrt".indexOf(bytes[at + 1]);
      int unit = unit(bytes, at, to);
      if (simple >= 0) {
        text.add("\"\\/\b\f\n\r\t".charAt(simple));
        start = at + 2;
      } else if (unit >= 0) {
        char next = (char) unit(bytes, at + 6, to);
        boolean pair = Character.isSurrogatePair((char) unit, next);
        text.addCharacter(
            pair
                ? Character.toCodePoint((char) unit, next)
                : Character.isSurrogate((char) unit) ? 0xfffd : unit);
        start = at + (pair ? 12 : 6);
      } else if (lenient) {
        text.add('\\');
        start = at + 1;
      } else {
        throw new MalformedRecordException("malformed JSON: a string has a bad escape");
      }
    }
  }

  /** The UTF-16 unit of the escape here, or -1 if there is none. */
  private static int unit(byte[] bytes, int at, int to) {
    if (at + 6 > to || bytes[at] != '\\' || bytes[at + 1] != 'u') {
      return -1;
    }
    int unit = 0;
    for (int digit = at + 2; digit < at + 6 && unit >= 0; digit++) {
      unit = unit << 4 | Character.digit(bytes[digit], 16);
    }
    return unit;
  }
}
