package io.registor.tools.experiment;

import io.registor.host.Stats;
import io.registor.host.internal.Failures;
import io.registor.host.internal.Input;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.host.internal.SessionOptions;
import io.registor.protocol.regex.RegexDecoder;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.RegexSummary;
import io.registor.protocol.regex.Report;
import io.registor.protocol.vendor.SearchMode;
import io.registor.regex.Dialect;
import io.registor.regex.RegexCompiler;
import io.registor.regex.RegexOptions;
import io.registor.tools.grep.SummaryListener;
import io.registor.tools.process.OsText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/**
 * One search of bytes, which must run in the drive.
 *
 * @param copies how many times the file is searched, one after the other
 */
record Trial(
    Query query, Path file, int copies, String profile, List<String> settings, boolean cycle) {
  /** A pattern, and what the drive sends of its matches. */
  record Query(String pattern, Dialect dialect, boolean ignoreCase, Report.Detail detail) {
    static Query counting(String pattern) {
      return new Query(pattern, Dialect.EXTENDED, false, Report.Detail.MATCH_COUNT);
    }

    static Query lines(String pattern) {
      return new Query(pattern, Dialect.EXTENDED, false, Report.Detail.LINES);
    }

    Report report() {
      return Report.of(detail, detail == Report.Detail.LINES);
    }

    RegexProgram compile() {
      RegexOptions options =
          new RegexOptions(dialect, false, ignoreCase, RegexOptions.Extent.ANY, false, false);
      return RegexCompiler.compileWithListing(List.of(OsText.encode(pattern)), options, report());
    }
  }

  record Outcome(RegexSummary totals, Stats stats) {}

  /** On the paper's hardware, cycle by cycle. */
  static Trial onPrototype(Query query, Path file, String... settings) {
    return new Trial(query, file, 1, "paper", List.of(settings), true);
  }

  Outcome run(long seed) throws IOException {
    SessionOptions options =
        SessionOptions.DEFAULT
            .withProfile(profile, settings)
            .withThreads(1)
            .withMode(new SearchMode(cycle, true, false, seed))
            .withPlacement(SessionOptions.Placement.DRIVE_ONLY);
    try (Session session = Session.open(options)) {
      return runIn(session);
    }
  }

  /** The totals are those of the last copy. */
  Outcome runIn(Session session) throws IOException {
    SummaryListener listener = new SummaryListener();
    RegexDecoder decoder = new RegexDecoder(query.report(), listener);
    List<Input<Path>> inputs = Collections.nCopies(copies, Input.file(file, file));
    try (Results<Path> results = session.search(query.compile().toImage(), inputs.iterator())) {
      while (true) {
        switch (results.next()) {
          case BEGIN -> decoder = new RegexDecoder(query.report(), listener);
          case RECORD -> decoder.accept(results.type(), results.payload());
          case END -> {}
          case FAILED ->
              throw new IOException(
                  query.pattern() + ": " + Failures.reason(results.failure()), results.failure());
          case DONE -> {
            return new Outcome(listener.takeTotals(), results.stats());
          }
        }
      }
    }
  }
}
