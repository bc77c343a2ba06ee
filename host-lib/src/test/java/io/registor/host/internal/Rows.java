package io.registor.host.internal;

import io.registor.host.internal.SessionOptions.Placement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Runs the {@link QuoteEngine}, and writes its events as text. */
final class Rows {
  private Rows() {}

  static Session open(SessionOptions options) throws IOException {
    return Session.open(options, image -> new QuoteEngine());
  }

  static Session open(Placement placement, int threads, String... settings) throws IOException {
    return open(
        SessionOptions.DEFAULT
            .withProfile("default", List.of(settings))
            .withThreads(threads)
            .withPlacement(placement));
  }

  static Results<String> search(Session session, List<Input<String>> inputs) throws IOException {
    return session.search(QuoteEngine.PROGRAM, inputs.iterator());
  }

  /** The next event, or null at the end. */
  static String next(Results<String> results) throws IOException {
    return switch (results.next()) {
      case BEGIN -> "begin " + results.tag();
      case RECORD -> QuoteEngine.decode(results.payload());
      case END -> "end";
      case FAILED -> "failed: " + Failures.reason(results.failure());
      case DONE -> null;
    };
  }

  static List<String> rest(Results<String> results) throws IOException {
    List<String> events = new ArrayList<>();
    for (String event = next(results); event != null; event = next(results)) {
      events.add(event);
    }
    return events;
  }

  static List<String> expected(String tag, byte[] text) {
    List<String> events = new ArrayList<>(QuoteEngine.rowsOf(text));
    events.addFirst("begin " + tag);
    events.add("end");
    return events;
  }
}
