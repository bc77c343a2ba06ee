package io.registor.protocol.rows;

import io.registor.protocol.program.InvalidProgramException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * What the start of a stream has shown about all of it.
 *
 * @param delimiter empty unless the format is delimited
 * @param padded one space after a delimiter belongs to it
 * @param quoted a quote at the start of a field opens a quoted field
 * @param terminator the byte that ends a line
 * @param names those of the fields; for keyed formats the paths seen so far; empty without a header
 * @param width the usual number of fields
 * @param bindings what each of the program's slots stands for
 * @param dataOffset where the data starts, after any mark, title and header
 * @param dataLine the number of lines before that
 * @param exhaustive no later record can bring a name that {@code names} lacks
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and read for every record.
public record Layout(
    Format format,
    byte[] delimiter,
    boolean padded,
    boolean quoted,
    int terminator,
    List<String> names,
    int width,
    List<Binding> bindings,
    int dataOffset,
    int dataLine,
    boolean exhaustive,
    RowDialect dialect) {
  private static final int MAX_LISTED_CHARS = 700;

  /**
   * A field in one stream.
   *
   * @param column its index from 0, which for keyed formats is one into the names; -1 if it is
   *     absent
   * @param name as the stream spells it, or else as the program does
   */
  public record Binding(int column, String name) {}

  public int column(int slot) {
    return bindings.get(slot).column();
  }

  /** A layout without a header or bindings. */
  public static Layout bare(
      Format format, byte[] delimiter, boolean padded, boolean quoted, int terminator) {
    return new Layout(
        format,
        delimiter,
        padded,
        quoted,
        terminator,
        List.of(),
        0,
        List.of(),
        0,
        0,
        true,
        RowDialect.USUAL);
  }

  /** This layout's way of cutting records alone, in a dialect. */
  public Layout bareIn(RowDialect other) {
    return new Layout(
        format, delimiter, padded, quoted, terminator, List.of(), 0, List.of(), 0, 0, true, other);
  }

  public Layout withFields(
      List<String> names, int width, List<Binding> bindings, boolean exhaustive) {
    return new Layout(
        format,
        delimiter,
        padded,
        quoted,
        terminator,
        names,
        width,
        bindings,
        dataOffset,
        dataLine,
        exhaustive,
        dialect);
  }

  public Layout startingAt(int offset, int line) {
    return new Layout(
        format,
        delimiter,
        padded,
        quoted,
        terminator,
        names,
        width,
        bindings,
        offset,
        line,
        exhaustive,
        dialect);
  }

  /** Whether the stream had no record at all, so that no field can be called unknown. */
  public boolean isEmpty() {
    return width == 0;
  }

  /** The message for a field that is none of {@code names}, in rows of this width. */
  public static String unknownField(String field, Collection<String> names, int width) {
    StringBuilder text = new StringBuilder("unknown field '").append(field).append("'; ");
    if (names.isEmpty()) {
      return text.append("no header was found, so the fields are $1")
          .append(width > 1 ? " to $" + width : "")
          .toString();
    }
    text.append("the fields are ");
    int listed = 0;
    for (String name : names) {
      if (listed > 0 && text.length() + name.length() > MAX_LISTED_CHARS) {
        return text.append(" and ").append(names.size() - listed).append(" more").toString();
      }
      text.append(listed++ == 0 ? "" : ", ").append(name.replace('\n', ' '));
    }
    return text.toString();
  }

  @SuppressWarnings("EnumOrdinal") // The ordinal is the wire value.
  public void write(BodyWriter out) {
    out.number(format.ordinal()).bytes(delimiter).flag(padded).flag(quoted).number(terminator);
    out.number(dialect.ordinal());
    out.texts(names).number(width).number(bindings.size());
    for (Binding binding : bindings) {
      out.number(binding.column + 1L).text(binding.name);
    }
    out.number(dataOffset).number(dataLine).flag(exhaustive);
  }

  /** Reads the layout of a program with this many slots. */
  public static Layout read(BodyReader in, int slots) throws InvalidProgramException {
    Format format = in.choice(Format.values(), "format");
    byte[] delimiter = in.bytes(RowLimits.MAX_DELIMITER_BYTES, "delimiter");
    Layout bare =
        bare(format, delimiter, in.flag(), in.flag(), in.count('\r', "terminator"))
            .bareIn(in.choice(RowDialect.values(), "dialect"));
    List<String> names = in.texts(RowLimits.MAX_FIELDS, RowLimits.MAX_RECORD_BYTES);
    int width = in.count(RowLimits.MAX_RECORD_BYTES, "width");
    in.require(in.number() == slots, "the layout is another program's");
    in.require(
        format != Format.AUTO && format.isDelimited() == (delimiter.length > 0), "bad layout");
    List<Binding> bindings = new ArrayList<>();
    for (int slot = 0; slot < slots; slot++) {
      int column = in.count(RowLimits.MAX_FIELDS, "column") - 1;
      bindings.add(new Binding(column, in.text(RowLimits.MAX_RECORD_BYTES)));
    }
    return bare.startingAt(
            in.count(Integer.MAX_VALUE, "offset"), in.count(Integer.MAX_VALUE, "line"))
        .withFields(names, width, bindings, in.flag());
  }
}
