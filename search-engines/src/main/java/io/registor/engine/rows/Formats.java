package io.registor.engine.rows;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.engine.kernel.ByteScans;
import io.registor.protocol.rows.Format;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowInput;
import io.registor.protocol.rows.RowOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the format of some whole lines, where the options leave it open. */
final class Formats {
  private static final String DELIMITERS = "\t,;|";

  private final RowInput input;
  private final byte[] bytes;
  private final int from;
  private final int to;
  private final int terminator;

  Formats(RowInput input, byte[] bytes, int from, int to, int terminator) {
    this.input = input;
    this.bytes = bytes;
    this.from = from;
    this.to = to;
    this.terminator = terminator;
  }

  Sample choose() throws IOException {
    RowOptions options = input.options();
    Format format = options.format();
    if (!options.delimiter().isEmpty()) {
      return delimited(options.delimiter(), false);
    } else if (format == Format.TSV) {
      return delimited("\t", false);
    } else if (format != Format.AUTO && format != Format.CSV) {
      return undelimited(format);
    }
    Sample described = format == Format.AUTO ? selfDescribed() : null;
    if (described != null) {
      return described;
    }
    Sample table = table();
    if (format == Format.CSV) {
      return table == null ? delimited(",", false) : table;
    } else if (table != null && (hasHeader(table) || !isProse(table))) {
      return table;
    }
    Sample column = delimited(",", false);
    return isOneColumn(column) ? column : undelimited(Format.SPACE);
  }

  private @Nullable Sample selfDescribed() throws IOException {
    int objects = 0;
    int requests = 0;
    int pairs = 0;
    List<String> lines = new ArrayList<>();
    for (int at = from, end; at < to; at = end + 1) {
      end = ByteScans.indexOf(bytes, at, to, terminator);
      String line = new String(bytes, at, end - at, ISO_8859_1).strip();
      if (!line.isEmpty()) {
        lines.add(line);
        objects +=
            line.startsWith("{")
                    && (line.contains("\":") || line.contains("\" :") || line.length() <= 3)
                ? 1
                : 0;
        requests += line.contains("] \"") ? 1 : 0;
        pairs += startsWithPair(line) ? 1 : 0;
      }
    }
    if (lines.isEmpty()) {
      return null;
    }
    refuseDocuments(lines);
    if (2 * objects >= lines.size()) {
      return undelimited(Format.JSONL);
    }
    Format likely =
        2 * requests >= lines.size()
            ? Format.CLF
            : 2 * pairs >= lines.size() ? Format.LOGFMT : null;
    Sample sample = likely == null ? null : undelimited(likely);
    return sample != null
            && 2 * sample.malformed <= lines.size()
            && !lines.getFirst().startsWith("sep=")
        ? sample
        : null;
  }

  private static void refuseDocuments(List<String> lines) throws IOException {
    String first = lines.getFirst();
    String second = lines.size() > 1 ? lines.get(1) : "";
    if (first.startsWith("```")) {
      throw new IOException("line 1: a Markdown code fence (```) is around the rows; take it away");
    } else if (first.startsWith("[{\"") || (first.equals("[") && second.startsWith("{"))) {
      throw new IOException("this is one JSON array, not JSON Lines; convert it with: jq -c '.[]'");
    } else if (first.equals("{") && second.startsWith("\"")) {
      throw new IOException(
          "this JSON spans lines, but JSON Lines has an object on each; convert it with: jq -c .");
    }
  }

  private static boolean startsWithPair(String line) {
    int equals = line.indexOf('=');
    for (int at = 0; at < equals; at++) {
      if (!Character.isLetterOrDigit(line.charAt(at)) && "_.-@/".indexOf(line.charAt(at)) < 0) {
        return false;
      }
    }
    return equals > 0;
  }

  /** The likeliest delimiter's reading, if any delimiter splits half of the rows or a header. */
  private @Nullable Sample table() {
    Sample best = null;
    double bestScore = 0;
    for (int index = 0; index < DELIMITERS.length(); index++) {
      char delimiter = DELIMITERS.charAt(index);
      if (ByteScans.indexOf(bytes, from, to, delimiter) < to) {
        Sample sample = delimited(String.valueOf(delimiter), false);
        if (delimiter != '\t' && isPadded(delimiter)) {
          sample = delimited(String.valueOf(delimiter), true);
        }
        double score = score(sample);
        if (score > bestScore) {
          best = sample;
          bestScore = score;
        }
      }
    }
    return best;
  }

  private double score(Sample sample) {
    int rows = sample.entries.size();
    if (rows == 0) {
      // One record, whose quote has not closed.
      return 0.01;
    }
    int header = Headers.byNames(sample, input.columns());
    header = header == Headers.NONE ? Headers.byShape(sample) : header;
    boolean headed = header != Headers.NONE && sample.entries.get(header).cells().size() > 1;
    if (!headed && 2 * (sample.split + (sample.split > 0 ? sample.malformed : 0)) < rows) {
      return 0;
    }
    double regular = sample.width > 1 ? sample.regular : 0;
    // Of equals, a comma is the likeliest to be part of the values.
    double bias = sample.layout.delimiter()[0] == ',' ? 0 : 0.02;
    // Text seldom has tabs, so the same number in every row outweighs a header's likeness.
    boolean tabular = sample.layout.delimiter()[0] == '\t' && regular == rows && rows > 1;
    return (headed ? 1 : tabular ? 0.9 : 0)
        + (regular + sample.split) / rows
        + bias
        + 0.01 * Math.min(sample.width, 8);
  }

  /** Whether a space follows every delimiter outside quotes, as in the paper's first figure. */
  private boolean isPadded(char delimiter) {
    boolean inside = false;
    boolean padded = false;
    for (int at = from; at < to; at++) {
      inside ^= bytes[at] == '"';
      if (!inside && bytes[at] == delimiter && bytes[at + 1] != '\n' && bytes[at + 1] != '\r') {
        if (bytes[at + 1] != ' ' && bytes[at + 1] != '"') {
          return false;
        }
        padded |= bytes[at + 1] == ' ';
      }
    }
    return padded;
  }

  private boolean hasHeader(Sample sample) {
    int row = Headers.byNames(sample, input.columns());
    row = row == Headers.NONE ? Headers.byShape(sample) : row;
    return row != Headers.NONE && sample.entries.get(row).cells().size() > 1;
  }

  /** Whether the delimiters are only the punctuation of lines of words. */
  private boolean isProse(Sample table) {
    if (input.options().header() == RowOptions.Header.PRESENT
        || table.layout.format() == Format.TSV) {
      return false;
    }
    long spaces = 0;
    long cells = 0;
    int spaced = 0;
    int stamped = 0;
    for (Sample.Entry entry : table.entries) {
      for (String cell : entry.cells()) {
        for (int at = cell.indexOf(' '); at >= 0; at = cell.indexOf(' ', at + 1)) {
          spaces++;
        }
      }
      cells += entry.cells().size();
      spaced +=
          !entry.cells().isEmpty()
                  && entry.cells().getFirst().contains(" ")
                  && bytes[entry.start()] != '"'
              ? 1
              : 0;
      stamped += hasCommaInTime(entry.cells()) ? 1 : 0;
    }
    int rows = table.entries.size();
    boolean uneven = table.regular * 20 < rows * 19;
    return 2 * stamped > rows
        || (2 * spaced > rows
            && spaces > 2 * cells
            && (uneven || (table.width == 2 && table.layout.padded())));
  }

  /** As in {@code 17:41:44,747 INFO}. */
  private static boolean hasCommaInTime(List<String> cells) {
    if (cells.size() < 2 || cells.get(1).length() < 4) {
      return false;
    }
    String before = cells.get(0);
    String after = cells.get(1);
    return before.length() > 3
        && before.charAt(before.length() - 3) == ':'
        && Character.isDigit(after.charAt(0))
        && Character.isDigit(after.charAt(2))
        && " ]".indexOf(after.charAt(3)) >= 0;
  }

  /** Whether lines are best taken whole: under a name, in quotes, or without any blank. */
  private boolean isOneColumn(Sample column) {
    int header = Headers.byNames(column, input.columns());
    if (header != Headers.NONE || column.entries.isEmpty()) {
      return true;
    }
    int quoted = 0;
    for (Sample.Entry entry : column.entries) {
      quoted += entry.cells().size() == 1 && bytes[entry.start()] == '"' ? 1 : 0;
    }
    List<String> first = column.entries.getFirst().cells();
    boolean named =
        first.size() == 1
            && !first.getFirst().strip().contains(" ")
            && Headers.byShape(column) == 0
            && undelimited(Format.SPACE).width == 1;
    return column.split == 0 && (named || 2 * quoted > column.entries.size());
  }

  private Sample undelimited(Format format) {
    return new Sample(Layout.bare(format, new byte[0], false, false, terminator), bytes, from, to);
  }

  private Sample delimited(String delimiter, boolean padded) {
    boolean tabs = delimiter.equals("\t") && input.options().format() != Format.CSV;
    Format format = tabs ? Format.TSV : Format.CSV;
    Sample sample =
        new Sample(
            Layout.bare(
                format, delimiter.getBytes(UTF_8), padded, input.options().quoted(), terminator),
            bytes,
            from,
            to);
    // Many programs write TSV without any quoting.
    return tabs && sample.malformed > 0
        ? new Sample(
            Layout.bare(format, delimiter.getBytes(UTF_8), false, false, terminator),
            bytes,
            from,
            to)
        : sample;
  }
}
