package io.registor.tools.limits;

import static io.registor.protocol.nvme.Fabrics.Connect.ANY_CONTROLLER;

import io.registor.host.internal.KeyFiles;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.regex.Report;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.FeedEntry;
import io.registor.protocol.vendor.SearchCommand;
import io.registor.protocol.vendor.SearchMode;
import io.registor.regex.Dialect;
import io.registor.regex.RegexCompiler;
import io.registor.regex.RegexOptions;
import io.registor.tools.Run;
import io.registor.tools.serve.FolderDaemon;
import io.registor.tools.serve.HostQueue;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A daemon on loopback, and a host that asks for more than our client would. */
final class WireTrials {
  private static final String HOST = "nqn.2026-01.test:";
  private static final String EXCEEDED = "a limit on";
  private static final int QUEUE_SIZE = 32;
  private static final int STREAMS_IN_A_FEED = 32;
  private static final SearchMode MODE = new SearchMode(false, false, false, 0);
  private static final ByteRange HOLE = new ByteRange(ByteRange.HOLE, 1);

  static final List<Trial> ALL =
      List.of(
          new Trial("a key file", "at most %d bytes", WireTrials::keyFile),
          new Trial("an NQN in an address", "at most %d bytes", WireTrials::hostName),
          host(
              "I/O queues of a controller",
              "no such subsystem, controller or queue",
              (n, host) -> host.queue(n, QUEUE_SIZE)),
          host(
              "entries of a queue",
              "no such subsystem, controller or queue",
              (n, host) -> host.queue(1, n)),
          host(
              "data of a command",
              "invalid field",
              (n, host) -> host.admin.require(Command.log(2, 0, n), new byte[n])),
          host(
              "data in a capsule",
              "ended the connection",
              (n, host) ->
                  host.queue(1, QUEUE_SIZE)
                      .require(SearchCommand.program(0, 2 * n, 0, MODE), new byte[n])),
          host("views of a controller", EXCEEDED, WireTrials::views),
          host("ranges in a feed", EXCEEDED, WireTrials::ranges),
          host("unended streams of a search", EXCEEDED, WireTrials::streams));

  private interface Conversation {
    void hold(int size, Host host) throws IOException;
  }

  /** The daemon's end closes its queues. */
  private static final class Host {
    final HostQueue admin;
    private final FolderDaemon daemon;
    private final int controller;

    Host(FolderDaemon daemon) throws IOException {
      this.daemon = daemon;
      admin = open();
      controller = admin.connect(0, ANY_CONTROLLER).result();
      admin.enable();
    }

    HostQueue queue(int id, int size) throws IOException {
      HostQueue queue = open();
      HostQueue.require(queue.connect(id, controller, size));
      return queue;
    }

    private HostQueue open() throws IOException {
      return new HostQueue(URI.create(daemon.url()).getPort(), HOST, daemon.nqn());
    }
  }

  private WireTrials() {}

  private static Trial host(String what, String refusal, Conversation conversation) {
    return new Trial(
        what,
        refusal,
        (size, folder) -> {
          try (FolderDaemon daemon = new FolderDaemon(folder)) {
            conversation.hold(size, new Host(daemon));
            return new Run(0, "", "");
          }
        });
  }

  private static Run keyFile(int bytes, Path folder) throws IOException {
    String key = "DHHC-1:00:" + "A".repeat(42) + "CtVQoZ:\n";
    Files.writeString(folder.resolve("key"), key + "#".repeat(bytes - key.length()));
    KeyFiles.read(folder, "key");
    return new Run(0, "", "");
  }

  private static Run hostName(int bytes, Path folder) throws IOException {
    try (FolderDaemon daemon = new FolderDaemon(folder)) {
      String drive = daemon.url() + "?host=" + HOST + "n".repeat(bytes - HOST.length());
      return Trial.on("x\n", folder, "grep", "--drive", drive, "x", "/input");
    }
  }

  private static void views(int count, Host host) throws IOException {
    HostQueue io = host.queue(1, QUEUE_SIZE);
    for (int view = 0; view < count; view++) {
      io.require(SearchCommand.files(view, 0), new byte[0]);
    }
  }

  private static void ranges(int count, Host host) throws IOException {
    HostQueue io = host.queue(1, QUEUE_SIZE);
    FeedEntry entry = new FeedEntry(0, 0, Collections.nCopies(count, HOLE), true);
    io.require(SearchCommand.feed(search(io), 0, 0), FeedEntry.encode(List.of(entry)));
  }

  private static void streams(int count, Host host) throws IOException {
    HostQueue io = host.queue(1, QUEUE_SIZE);
    int search = search(io);
    for (int first = 0, feed = 0; first < count; first += STREAMS_IN_A_FEED, feed++) {
      List<FeedEntry> entries =
          IntStream.range(first, Math.min(count, first + STREAMS_IN_A_FEED))
              .mapToObj(stream -> new FeedEntry(stream, 0, List.of(HOLE), false))
              .toList();
      io.require(SearchCommand.feed(search, feed, feed), FeedEntry.encode(entries));
    }
  }

  private static int search(HostQueue io) throws IOException {
    RegexOptions options =
        new RegexOptions(Dialect.FIXED, false, false, RegexOptions.Extent.ANY, false, false);
    byte[] program =
        RegexCompiler.compile(List.of(new byte[] {'x'}), options, Report.ALL_MATCHES)
            .toImage()
            .bytes();
    return io.require(SearchCommand.program(0, program.length, 0, MODE), program);
  }
}
