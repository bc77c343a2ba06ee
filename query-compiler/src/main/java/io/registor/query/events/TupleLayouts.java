package io.registor.query.events;

import io.registor.protocol.events.TupleLayout;
import io.registor.query.rows.SyntaxException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a layout such as {@code time:u32,runner:u32,checkpoint:char4,speed:f32}. */
public final class TupleLayouts {
  private static final String TYPES = "u8, u16, u32, u64, i8, i16, i32, i64, f32, f64 and charN";

  private TupleLayouts() {}

  /**
   * The layout that a text names.
   *
   * @throws SyntaxException with the place in that text
   */
  public static TupleLayout parse(String text) {
    List<TupleLayout.Field> fields = new ArrayList<>();
    Set<String> names = new HashSet<>();
    int at = 0;
    int offsetBytes = 0;
    for (String item : text.split(",", -1)) {
      int colon = item.indexOf(':');
      String name = item.substring(0, Math.max(0, colon)).strip();
      if (name.isEmpty()) {
        throw new SyntaxException("expected NAME:TYPE, as in time:u32", text, at);
      }
      if (!names.add(name.toLowerCase(Locale.ROOT))) {
        throw new SyntaxException("two fields are named " + name, text, at);
      }
      String type = item.substring(colon + 1).strip();
      TupleLayout.Field field = field(name, type.toLowerCase(Locale.ROOT), offsetBytes);
      if (field == null) {
        throw new SyntaxException(
            "unknown type '" + type + "'; there are " + TYPES, text, at + colon + 1);
      }
      offsetBytes += field.widthBytes();
      if (fields.size() == TupleLayout.MAX_FIELDS || offsetBytes > TupleLayout.MAX_TUPLE_BYTES) {
        throw new SyntaxException(
            "a tuple has at most "
                + TupleLayout.MAX_FIELDS
                + " fields and "
                + TupleLayout.MAX_TUPLE_BYTES
                + " bytes",
            text,
            at);
      }
      fields.add(field);
      at += item.length() + 1;
    }
    return new TupleLayout(List.copyOf(fields));
  }

  private static TupleLayout.@Nullable Field field(String name, String type, int offsetBytes) {
    if (type.matches("char[1-9][0-9]{0,6}")) {
      return new TupleLayout.Field(
          name,
          TupleLayout.Type.TEXT,
          offsetBytes,
          Integer.parseInt(type.substring("char".length())));
    }
    if (!type.matches("[ui](8|16|32|64)|f(32|64)")) {
      return null;
    }
    TupleLayout.Type kind =
        switch (type.charAt(0)) {
          case 'u' -> TupleLayout.Type.UNSIGNED;
          case 'i' -> TupleLayout.Type.SIGNED;
          default -> TupleLayout.Type.FLOAT;
        };
    return new TupleLayout.Field(
        name, kind, offsetBytes, Integer.parseInt(type.substring(1)) / Byte.SIZE);
  }
}
