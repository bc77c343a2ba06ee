package io.registor.spark.rows;

import io.registor.protocol.rows.Framing;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowInput;
import io.registor.protocol.rows.RowOptions;
import io.registor.spark.drive.FileFailure;
import io.registor.spark.drive.Split;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The header that was detected for a table. A file that lacks it, or has it on another line, would
 * lose or gain rows, whichever columns a scan reads.
 *
 * @param names none if any first row will do
 */
record ExpectedHeader(List<String> names) implements Serializable {
  static final ExpectedHeader ANY = new ExpectedHeader(List.of());

  ExpectedHeader {
    names = names.stream().filter(name -> !name.isBlank()).toList();
  }

  static String fold(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  /** Fails unless the layout that the drive found in this split has one of the names. */
  void check(RowInput input, Split split, Layout found) throws FileFailure {
    Framing framing = input.framing();
    if (framing == null
        || input.options().header() != RowOptions.Header.PRESENT
        || split.from() > 0) {
      return;
    }
    if (!found.names().isEmpty()) {
      Set<String> present =
          found.names().stream().map(ExpectedHeader::fold).collect(Collectors.toSet());
      if (!names.isEmpty()
          && names.stream().map(ExpectedHeader::fold).noneMatch(present::contains)) {
        throw new FileFailure(
            split,
            Layout.unknownField(names.getFirst(), found.names(), found.width())
                + "; all files need the same title and header, unless the option header is set",
            null);
      }
    } else if (!split.isWhole()) {
      throw new FileFailure(
          split, "its first part ends before its header; set multiLine to true", null);
    } else if (framing.skippedLines() > 0 && found.dataLine() > 0) {
      throw new FileFailure(
          split, "it ends before the line on which other files have their header", null);
    }
  }
}
