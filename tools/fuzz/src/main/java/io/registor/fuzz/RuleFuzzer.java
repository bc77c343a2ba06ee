package io.registor.fuzz;

import io.registor.host.EventOptions;
import io.registor.host.Program;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.TupleLayout;
import io.registor.protocol.rows.RowOptions;
import io.registor.query.events.RuleCompiler;
import io.registor.query.events.TupleLayouts;
import io.registor.query.rows.SyntaxException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** An event rule, and the rows or binary tuples that it runs over. */
public final class RuleFuzzer {
  static final List<String> RULES =
      List.of(
          "PARTITION user PATTERN (BAD{1,3} OK) WITHIN 60.5 ON time"
              + " DEFINE BAD AS (status = 500) OK AS (status < 300)",
          "PATTERN (A+ .* (B | A B?){,2}) # remark\nDEFINE A AS (status IN (500, 200)) B AS"
              + " (NOT status BETWEEN 1 AND 9 OR user != 7)",
          "1 PARTITION $2, LOWER($2)\n2 PATTERN ( `A`{2,} )\n3 DEFINE A AS ($4 LIKE '/%')",
          "PATTERN (A B) DEFINE A AS (user = {'names'}) B AS (url REGEXP 'b$' AND _line > 1)");

  static final String LAYOUT = "time:u32,user:u8,status:u16";
  private static final String TUPLES = "\1\0\0\0\7\1\1\2\0\0\0\7\1\0\3\0\0\0\6\2\0";

  private RuleFuzzer() {}

  public static void fuzzerInitialize(String[] arguments) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String rule : RULES) {
      for (String sample : Rows.SAMPLES) {
        seeds.add(Parts.join(0, rule, sample));
      }
      seeds.add(Parts.join(0, rule, TUPLES, "", LAYOUT));
    }
    Corpus.of(arguments).seed(seeds);
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Rows rows = new Rows(input);
    String rule = rows.parts.text(0);
    String layout = rows.parts.text(3);
    EventProgram.Mode mode =
        new EventProgram.Mode(
            rows.parts.choose(EventProgram.Detail.values()), !rows.parts.flag(), rows.parts.flag());
    try {
      TupleLayout tuples = layout.isEmpty() ? null : TupleLayouts.parse(layout);
      RowOptions options = tuples == null ? rows.options() : RowOptions.detect();
      rows.runInEngine(RuleCompiler.compile(rule, options, tuples, mode, rows).toImage());
    } catch (SyntaxException e) {
      Oracle.requireDeliberate(e);
      return;
    }
    if (rows.suitsLibrary()) {
      EventOptions options =
          layout.isEmpty()
              ? EventOptions.defaults().format(rows.libraryFormat())
              : EventOptions.defaults().tuples(layout);
      boolean withRows = mode.detail() == EventProgram.Detail.ROWS;
      rows.runInLibrary(Program.events(rule, withRows ? options.withRows() : options));
    }
  }
}
