package io.registor.tools.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
  @Test
  void textThatASpreadsheetWouldRunStaysText() {
    Table table = new Table("text", "number");
    for (String text : List.of("=1+1", " +1", "-x", "@a", "\t=1", "a;=1", "a\n=1")) {
      table.add(text, -1.5);
    }

    assertThat(table.csv().lines().skip(1).map(row -> row.replace(",-1.5", "")))
        .containsExactly("'=1+1", "' +1", "'-x", "'@a", "\\x09=1", "\"a;=1\"", "a\\x0a=1");
  }
}
