package io.registor.tools.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.host.internal.Failures;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.TupleLayout;
import io.registor.protocol.rows.RowOptions;
import io.registor.query.events.RuleCompiler;
import io.registor.query.events.TupleLayouts;
import io.registor.query.rows.SyntaxException;
import io.registor.tools.options.Option;
import io.registor.tools.options.OptionParser;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Invocation;
import io.registor.tools.rows.RowOption;
import io.registor.tools.rows.RowSettings;
import io.registor.tools.search.SearchOption;
import io.registor.tools.search.SearchSettings;
import io.registor.tools.serve.Endpoint;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What one {@code events} command line asks for. */
final class EventSettings implements OptionParser.Handler {
  private static final String SCHEME = "udp://";
  private static final int MAX_RULE_BYTES = 16 << 20;

  final SearchSettings search;
  final RowSettings rows;
  @Nullable InetSocketAddress listen;

  private final Invocation invocation;
  private @Nullable String rule;
  private String ruleFile = "";
  private @Nullable TupleLayout tuples;
  private @Nullable Option textOption;
  private boolean counts;
  private boolean printsRows;
  private boolean overlaps = true;
  private boolean continued;

  EventSettings(List<String> arguments, Invocation invocation) throws CommandException {
    this.invocation = invocation;
    this.search = new SearchSettings(invocation);
    this.rows = new RowSettings(invocation);
    List<String> operands = new OptionParser(EventOption.manual()).parse(arguments, true, this);
    if (rule == null && operands.isEmpty()) {
      throw new CommandException("no rule is given; try --help");
    }
    ruleFile = rule == null ? operands.removeFirst() : "";
    search.inputs().files = operands;
    check(operands);
    if (listen != null) {
      // Datagrams hold rows, even if the first starts as an archive does.
      search.accept(SearchOption.NO_DECOMPRESS, "");
    }
  }

  @Override
  public void accept(Option option, String value) throws CommandException {
    if (rows.accept(option, value)) {
      textOption = option == RowOption.SAFE_CSV || option == RowOption.YEAR ? textOption : option;
    } else if (!search.accept(option, value)) {
      set((EventOption) option, value);
    }
  }

  EventProgram compile() throws CommandException {
    RowOptions options = rows.options();
    if (listen != null && options.badRows() == RowOptions.BadRows.FAIL) {
      // Anyone may send a datagram, and must not be able to end the command with it.
      options = options.withBadRows(RowOptions.BadRows.SKIP);
    }
    EventProgram.Detail detail =
        counts
            ? EventProgram.Detail.COUNT
            : printsRows ? EventProgram.Detail.ROWS : EventProgram.Detail.MATCHES;
    try {
      return RuleCompiler.compile(
          rule != null ? rule : readRule(),
          options,
          tuples,
          new EventProgram.Mode(detail, overlaps, continued),
          rows);
    } catch (SyntaxException e) {
      throw new CommandException((rule != null ? "" : ruleFile + ": ") + e.getMessage(), e);
    }
  }

  private void set(EventOption option, String value) throws CommandException {
    switch (option) {
      case RULE -> {
        if (rule != null) {
          throw new CommandException("-e is given twice, but a search has one rule");
        }
        rule = value;
      }
      case COUNT -> counts = true;
      case ROWS -> printsRows = true;
      case NO_OVERLAP -> overlaps = false;
      case CONTINUE -> continued = true;
      case LISTEN -> {
        if (!value.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
          throw new CommandException("--listen takes udp://HOST:PORT, not '" + value + "'");
        }
        listen = Endpoint.parse("--listen", value.substring(SCHEME.length()));
      }
      case TUPLE -> {
        try {
          tuples = TupleLayouts.parse(value);
        } catch (SyntaxException e) {
          throw new CommandException("--tuple: " + e.getMessage(), e);
        }
      }
    }
  }

  private void check(List<String> files) throws CommandException {
    if (counts || listen != null) {
      search.refuseFollowing(counts ? "-c" : "--listen");
    }
    if (counts && printsRows) {
      throw new CommandException("-c cannot go with --rows");
    }
    if (tuples != null && textOption != null) {
      throw new CommandException(
          textOption.synopsis().split("=", -1)[0] + " is for text, and cannot go with --tuple");
    }
    if (listen != null && (!files.isEmpty() || !search.drive().isEmpty())) {
      throw new CommandException("--listen cannot go with files or --drive");
    }
    if (ruleFile.equals("-") && listen == null && (files.isEmpty() || files.contains("-"))) {
      throw new CommandException("standard input cannot hold both the rule and the rows");
    }
    if (continued && files.size() > 1 && hasPipe(files)) {
      search.keepOnHost();
    }
  }

  /** Pipes are searched on the host, and keys do not carry over between drive and host. */
  private boolean hasPipe(List<String> files) {
    for (String file : files) {
      try {
        if (file.equals("-")
            || (search.drive().isEmpty()
                && Files.readAttributes(
                        invocation.folder().resolve(file), BasicFileAttributes.class)
                    .isOther())) {
          return true;
        }
      } catch (IOException ignored) {
        // The search reports it, in its turn.
      }
    }
    return false;
  }

  private String readRule() throws CommandException {
    byte[] bytes;
    try (InputStream in =
        ruleFile.equals("-")
            ? invocation.streams().in()
            : Files.newInputStream(invocation.folder().resolve(ruleFile))) {
      bytes = in.readNBytes(MAX_RULE_BYTES + 1);
    } catch (IOException e) {
      String hint =
          ruleFile.toUpperCase(Locale.ROOT).contains("PATTERN") ? "; a rule itself follows -e" : "";
      throw new CommandException(ruleFile.replace('\n', ' ') + ": " + Failures.reason(e) + hint, e);
    }
    if (bytes.length > MAX_RULE_BYTES) {
      throw new CommandException(
          ruleFile + ": a rule has at most " + (MAX_RULE_BYTES >> 20) + " MiB");
    }
    boolean wide = bytes.length > 1 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] & 0xfe) == 0xfe;
    return new String(bytes, wide ? StandardCharsets.UTF_16 : UTF_8)
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }
}
