package io.registor.spark.drive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.rows.Column;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Format;
import io.registor.protocol.rows.Framing;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.RowDialect;
import io.registor.protocol.rows.RowInput;
import io.registor.protocol.rows.RowLimits;
import io.registor.protocol.rows.RowOptions;
import io.registor.query.rows.FieldPatterns;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Moves the ends of a split to the ends of records. The tasks on both sides of a border ask the
 * drive the same question, so they agree, and no data moves.
 *
 * <p>A line end within quotes is no border. So the border is before the first line nearby that
 * would be malformed if it began within quotes, or failing that before the first line. That guess
 * cannot give a wrong answer: the split before it would end within quotes, which fails the job.
 *
 * @param proof a regex for such lines, or empty if every line is a record
 */
public record Borders(String proof) implements Serializable {
  public static final Borders LINES = new Borders("");

  private static final int WINDOW_BYTES = 1 << 20;
  private static final int[] LINE_WINDOWS = {64 << 10, 2 * RowLimits.MAX_RECORD_BYTES};

  private static final RowInput AFTER_FIRST_LINE =
      new RowInput(
          RowOptions.detect(),
          List.of(new Column("", 1)),
          new Framing(Layout.bare(Format.LINES, new byte[0], false, false, '\n'), 1));

  public static Borders of(Layout layout) {
    if (!layout.quoted()) {
      return LINES;
    }
    String inside = layout.dialect() == RowDialect.SPARK_BACKSLASH ? "[^\"\\\\]|\\\\." : "[^\"]";
    int delimiter = new String(layout.delimiter(), UTF_8).codePointAt(0);
    return new Borders("^(?:%s|\"\")*\"[^\" \\r\\x{%x}]".formatted(inside, delimiter));
  }

  /**
   * The bytes to search for a split, or null if no record starts in it. Unless they are the file's
   * first, they start with the line end before their first record, so that none is taken for a
   * byte-order mark or a magic number.
   */
  public @Nullable Split align(DriveLink link, Split split) throws IOException {
    try {
      if (link.isPacked(split.path())) {
        return split.from() == 0 ? split.between(0, split.fileBytes()) : null;
      }
    } catch (IOException e) {
      throw FileFailure.of(split.path(), e);
    }
    long from = split.from() == 0 ? 0 : recordAfter(link, split, split.from());
    long to = split.to() == split.fileBytes() ? split.to() : recordAfter(link, split, split.to());
    return from == to ? null : split.between(Math.max(0, from - 1), to);
  }

  private long recordAfter(DriveLink link, Split file, long offset) throws IOException {
    long found = -1;
    if (!proof.isEmpty()) {
      found =
          firstLine(
              link,
              file,
              offset,
              WINDOW_BYTES,
              Expr.of(Op.REGEXP, FieldPatterns.image(proof), Expr.field(0)));
    }
    for (int tried = 0; found < 0 && tried < LINE_WINDOWS.length; tried++) {
      found = firstLine(link, file, offset, LINE_WINDOWS[tried], null);
    }
    return found < 0 ? file.fileBytes() : found;
  }

  /** Where the first line that passes starts, after the one that holds this offset; or -1. */
  private static long firstLine(
      DriveLink link, Split file, long offset, int windowBytes, @Nullable Expr where)
      throws IOException {
    Split window = file.between(offset, Math.min(file.fileBytes(), offset + windowBytes));
    List<List<Probe.Cell>> rows =
        Probe.run(link, window, AFTER_FIRST_LINE, where, List.of(Expr.of(Op.OFFSET)), 1).rows();
    return rows.isEmpty() ? -1 : offset + Long.parseLong(rows.getFirst().getFirst().text());
  }
}
