package io.registor.tools.rows;

import io.registor.protocol.rows.FieldPattern;
import io.registor.protocol.rows.Format;
import io.registor.protocol.rows.RowOptions;
import io.registor.query.rows.ExprParser;
import io.registor.query.rows.FieldPatterns;
import io.registor.query.rows.SetFiles;
import io.registor.query.rows.SyntaxException;
import io.registor.tools.options.Option;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Invocation;
import java.io.IOException;

/** What the {@link RowOption}s of one command line ask for. It also reads the files of sets. */
public final class RowSettings implements SetFiles {
  private final Invocation invocation;
  private RowOptions options = RowOptions.detect();
  private boolean safeCsv;

  public RowSettings(Invocation invocation) {
    this.invocation = invocation;
  }

  /** Takes a {@link RowOption}, and returns false for any other. */
  public boolean accept(Option option, String value) throws CommandException {
    if (!(option instanceof RowOption rowOption)) {
      return false;
    }
    safeCsv |= rowOption == RowOption.SAFE_CSV;
    options =
        switch (rowOption) {
          case INPUT -> options.withFormat(format(value));
          case DELIMITER -> options.withDelimiter(delimiter(value));
          case NO_QUOTES -> options.withoutQuotes();
          case HEADER -> options.withHeader(RowOptions.Header.PRESENT);
          case NO_HEADER -> options.withHeader(RowOptions.Header.ABSENT);
          case FIELDS -> options.withPattern(pattern(value));
          case YEAR ->
              options.withYear((int) Math.min(ExprParser.wholeNumber(value), Integer.MAX_VALUE));
          case STRICT -> options.withBadRows(RowOptions.BadRows.STRICT);
          case SKIP_BAD_ROWS -> options.withBadRows(RowOptions.BadRows.SKIP);
          case SAFE_CSV -> options;
        };
    String fault = options.fault();
    if (fault != null) {
      throw new CommandException(fault);
    }
    return true;
  }

  public RowOptions options() {
    return options;
  }

  public boolean safeCsv() {
    return safeCsv;
  }

  @Override
  public byte[] read(String name) throws IOException {
    try {
      return invocation.read(name);
    } catch (CommandException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static Format format(String name) throws CommandException {
    Format format = Format.named(name);
    if (format == null) {
      throw new CommandException("unknown input format '" + name + "'; use " + Format.CHOICES);
    }
    return format;
  }

  private static String delimiter(String text) throws CommandException {
    if (text.isEmpty()) {
      throw new CommandException("the delimiter is empty");
    }
    return text.replace("\\t", "\t");
  }

  private static FieldPattern pattern(String regex) throws CommandException {
    try {
      return FieldPatterns.compile(regex);
    } catch (SyntaxException e) {
      throw new CommandException("--fields: " + e.getMessage(), e);
    }
  }
}
