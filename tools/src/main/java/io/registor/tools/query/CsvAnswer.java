package io.registor.tools.query;

import io.registor.engine.rows.Value;
import io.registor.host.internal.query.Headings;
import io.registor.tools.rows.CsvWriter;
import java.util.List;

/** CSV, with a header row if the input's fields have names. */
final class CsvAnswer implements AnswerPrinter {
  private final CsvWriter csv;
  private int printedHeadings = -1;

  CsvAnswer(CsvWriter csv) {
    this.csv = csv;
  }

  @Override
  public void row(Headings headings, Value[] values, int count) {
    if (printedHeadings < 0) {
      header(headings);
    }
    for (int index = 0; index < count; index++) {
      Value value = values[index];
      if (value.isNull()) {
        csv.nullCell();
      } else {
        csv.cell(value.bytes(), value.from(), value.to());
      }
    }
    csv.endRow();
  }

  @Override
  public List<String> finish(Headings headings) {
    if (printedHeadings < 0) {
      header(headings);
    }
    return headings.isNamed()
        ? headings.names().subList(printedHeadings, headings.width())
        : List.of();
  }

  private void header(Headings headings) {
    printedHeadings = headings.width();
    if (headings.isNamed() && printedHeadings > 0) {
      for (String name : headings.names().subList(0, printedHeadings)) {
        csv.cell(name);
      }
      csv.endRow();
    }
  }
}
