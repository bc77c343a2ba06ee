package io.registor.tools.bench;

import io.registor.host.DriveException;
import io.registor.host.internal.Input;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.host.internal.SessionOptions;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.regex.RegexDecoder;
import io.registor.protocol.regex.Report;
import io.registor.regex.Dialect;
import io.registor.regex.RegexOptions;
import io.registor.tools.grep.Patterns;
import io.registor.tools.grep.SummaryListener;
import io.registor.tools.process.CommandException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A line count through an open drive. Each run loads the program and reads the file anew. */
record WarmSearch(Session session, ProgramImage program, Path file) implements Race.Contender {
  private static final int WARM_UP_PASSES = 5;
  private static final double WARM_UP_SECONDS = 2;
  private static final Report COUNT = Report.of(Report.Detail.LINE_COUNT, false);

  static Session openSession() throws DriveException {
    return Session.open(SessionOptions.DEFAULT.withPlacement(SessionOptions.Placement.DRIVE_ONLY));
  }

  /** Compiles the pattern, and searches until the JVM has compiled what that needs. */
  static WarmSearch prepare(
      Session session, BenchPattern pattern, List<String> alternatives, Path file)
      throws CommandException, IOException {
    RegexOptions options =
        new RegexOptions(
            pattern.fixed() ? Dialect.FIXED : Dialect.PERL,
            pattern.utf8(),
            pattern.ignoresCase(),
            RegexOptions.Extent.ANY,
            false,
            false);
    ProgramImage program =
        Patterns.of(String.join("\n", alternatives)).compile(options, COUNT).toImage();
    WarmSearch search = new WarmSearch(session, program, file);
    double seconds = 0;
    for (int pass = 0; pass < WARM_UP_PASSES && seconds < WARM_UP_SECONDS; pass++) {
      seconds += search.run().seconds();
    }
    return search;
  }

  @Override
  public Timing run() throws IOException {
    long start = System.nanoTime();
    SummaryListener listener = new SummaryListener();
    RegexDecoder decoder = new RegexDecoder(COUNT, listener);
    try (Results<Path> results =
        session.search(program, List.of(Input.file(file, file)).iterator())) {
      while (true) {
        switch (results.next()) {
          case BEGIN, END -> {}
          case RECORD -> decoder.accept(results.type(), results.payload());
          case FAILED -> throw results.failure();
          case DONE -> {
            return Timing.since(start, listener.takeTotals().selectedLines());
          }
        }
      }
    }
  }
}
