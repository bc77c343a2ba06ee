package io.registor.protocol.events;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.rows.BodyReader;
import io.registor.protocol.rows.BodyWriter;
import io.registor.protocol.rows.Column;
import io.registor.protocol.rows.RowLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binary rows of one size: fields in network byte order, with no gaps between them. */
public record TupleLayout(List<Field> fields) {
  public static final int MAX_FIELDS = 1024;
  public static final int MAX_TUPLE_BYTES = 32 << 10;

  /** How a field's bytes are read. The order is that of the program format. */
  public enum Type {
    UNSIGNED,
    SIGNED,
    /** IEEE 754. */
    FLOAT,
    /** UTF-8, padded with zero bytes. */
    TEXT;

    public boolean allows(int widthBytes) {
      return switch (this) {
        case UNSIGNED, SIGNED -> widthBytes <= Long.BYTES && Integer.bitCount(widthBytes) == 1;
        case FLOAT -> widthBytes == Float.BYTES || widthBytes == Double.BYTES;
        case TEXT -> widthBytes > 0 && widthBytes <= MAX_TUPLE_BYTES;
      };
    }
  }

  /** One field, and where it lies in its tuple. */
  public record Field(String name, Type type, int offsetBytes, int widthBytes) {
    /** The value as a text row would spell it, from the field's bytes at {@code at}. */
    public byte[] spell(byte[] bytes, int at) {
      if (type == Type.TEXT) {
        int end = at;
        while (end < at + widthBytes && bytes[end] != 0) {
          end++;
        }
        return Arrays.copyOfRange(bytes, at, end);
      }
      long bits = type == Type.SIGNED ? bytes[at] : bytes[at] & 0xff;
      for (int index = 1; index < widthBytes; index++) {
        bits = bits << 8 | (bytes[at + index] & 0xff);
      }
      return spell(bits).getBytes(US_ASCII);
    }

    private String spell(long bits) {
      if (type != Type.FLOAT) {
        return type == Type.SIGNED ? Long.toString(bits) : Long.toUnsignedString(bits);
      }
      return widthBytes == Float.BYTES
          ? Float.toString(Float.intBitsToFloat((int) bits))
          : Double.toString(Double.longBitsToDouble(bits));
    }
  }

  public int sizeBytes() {
    return fields.getLast().offsetBytes + fields.getLast().widthBytes;
  }

  /** The field that a column names, in any letter case, or null if there is none. */
  public @Nullable Field find(Column column) {
    if (column.position() > 0) {
      return column.position() <= fields.size() ? fields.get(column.position() - 1) : null;
    }
    for (Field field : fields) {
      if (field.name.equalsIgnoreCase(column.name())) {
        return field;
      }
    }
    return null;
  }

  @SuppressWarnings("EnumOrdinal") // The format's own numbering.
  void write(BodyWriter out) {
    out.number(fields.size());
    for (Field field : fields) {
      out.text(field.name);
      out.number(field.type.ordinal());
      out.number(field.widthBytes);
    }
  }

  static TupleLayout read(BodyReader in) throws InvalidProgramException {
    int count = in.count(MAX_FIELDS, "number of a tuple's fields");
    in.require(count > 0, "a tuple without fields");
    List<Field> fields = new ArrayList<>();
    for (int offset = 0; fields.size() < count; offset += fields.getLast().widthBytes) {
      String name = in.text(RowLimits.MAX_NAME_BYTES);
      Type type = in.choice(Type.values(), "type of a field");
      int width = in.count(MAX_TUPLE_BYTES - offset, "width of a field");
      in.require(type.allows(width), "a width that its type does not have");
      fields.add(new Field(name, type, offset, width));
    }
    return new TupleLayout(List.copyOf(fields));
  }
}
