package io.registor.tools.rows;

import io.registor.tools.options.Option;

/** The options that say how text is read as rows, and how CSV is written. */
public enum RowOption implements Option {
  INPUT("--input=csv|tsv|space|clf|jsonl|logfmt", "the format of the rows; detected by default"),
  DELIMITER("--delimiter=TEXT", "what stands between fields; \\t is a tab"),
  NO_QUOTES("--no-quotes", "in CSV and TSV, take every quote as text"),
  HEADER("--header", "the first row names the fields"),
  NO_HEADER("--no-header", "the first row is data"),
  FIELDS("--fields=REGEX", "make fields of the named groups, as in (?<level>\\w+)"),
  YEAR("--year=YYYY", "the year of times that have none; this year by default"),
  STRICT("--strict", "parse every record, and fail at a malformed one"),
  SKIP_BAD_ROWS("--skip-bad-rows", "parse every record, and count the malformed ones"),
  SAFE_CSV("--safe-csv", "put ' before text that a spreadsheet would run as a formula");

  private final String synopsis;
  private final String help;

  RowOption(String synopsis, String help) {
    this.synopsis = synopsis;
    this.help = help;
  }

  @Override
  public String synopsis() {
    return synopsis;
  }

  @Override
  public String help() {
    return help;
  }
}
