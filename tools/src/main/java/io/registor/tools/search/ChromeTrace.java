package io.registor.tools.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.registor.host.internal.Failures;
import io.registor.protocol.vendor.Span;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.Folder;
import io.registor.tools.process.Output;
import io.registor.tools.process.OutputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A timeline in Chrome's trace event format, which Perfetto opens. Each unit is a "thread". */
final class ChromeTrace {
  private static final int COMMANDS = 1;
  private static final int DIES = 2;
  private static final int CHANNELS = 3;
  private static final int ENGINE = 4;
  private static final int LINK = 5;
  private static final List<String> GROUPS =
      List.of("commands", "dies", "channels", "engine", "link");

  private static final String OPENING = "{\"displayTimeUnit\":\"ns\",\"traceEvents\":";

  private final Output out;
  private final JsonWriter json;
  private final long channelCount;
  private final Set<Long> namedTracks = new HashSet<>();

  private ChromeTrace(Output out, long channelCount) {
    this.out = out;
    this.json = new JsonWriter(out);
    this.channelCount = channelCount;
  }

  /**
   * Fails before a long search does. Only a timeline is replaced: the name may be an input's, by a
   * slip.
   */
  static void checkTarget(Folder folder, String name) throws CommandException {
    try {
      Path file = folder.resolve(name).toAbsolutePath();
      Path target = Files.exists(file) ? file : requireNonNull(file.getParent());
      target.getFileSystem().provider().checkAccess(target, AccessMode.WRITE);
      if (Files.isRegularFile(file)) {
        try (InputStream in = Files.newInputStream(file)) {
          if (!OPENING.startsWith(new String(in.readNBytes(OPENING.length()), UTF_8))) {
            throw new CommandException(
                name + ": it is no timeline, so --timeline will not replace it");
          }
        }
      }
    } catch (IOException e) {
      throw new CommandException(name + ": " + Failures.reason(e), e);
    }
  }

  static void write(
      List<Span> spans, Map<String, Object> profile, Folder folder, String name, Console console)
      throws CommandException {
    try (OutputStream file = Files.newOutputStream(folder.resolve(name))) {
      new ChromeTrace(new Output(file), (Long) requireNonNull(profile.get("flash.channels")))
          .write(spans);
    } catch (IOException e) {
      throw new CommandException(name + ": " + Failures.reason(e), e);
    } catch (OutputException e) {
      throw new CommandException(name + ": " + e.getMessage(), e);
    }
    if (!spans.isEmpty() && spans.getLast().kind() == Span.Kind.TRUNCATED) {
      console.complain(name + ": the timeline ends early, after " + (spans.size() - 1) + " spans");
    }
  }

  private void write(List<Span> spans) {
    json.beginObject().name("displayTimeUnit").word("ns").name("traceEvents").beginArray();
    for (int group = COMMANDS; group <= LINK; group++) {
      label("process_name", group, 0, GROUPS.get(group - 1) + " (modelled)");
    }
    for (Span span : spans) {
      switch (span.kind()) {
        case COMMAND -> span(COMMANDS, "command", span);
        case CELLS -> span(DIES, "read", span);
        case HOLD -> span(DIES, "hold for the channel", span);
        case CHANNEL -> span(CHANNELS, "transfer", span);
        case ENGINE -> span(ENGINE, "search", span);
        case LINK -> span(LINK, "send", span);
        case TRUNCATED -> {}
      }
    }
    json.endArray().endObject().endLine();
    out.flush();
  }

  private void span(int group, String name, Span span) {
    if (namedTracks.add((long) group << Integer.SIZE | span.unit())) {
      label("thread_name", group, span.unit(), trackName(group, span.unit()));
    }
    begin("X", name, group, span.unit());
    json.name("ts").literal(microseconds(span.startNanos()));
    json.name("dur").literal(microseconds(span.endNanos() - span.startNanos()));
    if (span.bytes() > 0) {
      json.name("args").beginObject().name("bytes").value(span.bytes()).endObject();
    }
    json.endObject();
  }

  private String trackName(int group, int unit) {
    return switch (group) {
      case COMMANDS -> "slot " + unit;
      case DIES -> "channel " + unit % channelCount + " die " + unit / channelCount;
      case CHANNELS -> "channel " + unit;
      default -> GROUPS.get(group - 1);
    };
  }

  private void label(String what, int group, int unit, String text) {
    begin("M", what, group, unit);
    json.name("args").beginObject().name("name").value(text).endObject().endObject();
  }

  /** Viewers take a thread's id to be unique among all processes. */
  private void begin(String phase, String name, int group, int unit) {
    json.beginObject().name("ph").word(phase).name("name").word(name);
    json.name("pid").value(group).name("tid").value(100_000L * group + unit);
  }

  private static String microseconds(long nanos) {
    return BigDecimal.valueOf(nanos, 3).toPlainString();
  }
}
