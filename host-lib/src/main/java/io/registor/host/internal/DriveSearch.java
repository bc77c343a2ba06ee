package io.registor.host.internal;

import static io.registor.host.internal.transport.CommandQueue.NO_DATA;
import static io.registor.protocol.nvme.Identify.MAX_TRANSFER_BYTES;

import io.registor.host.internal.transport.CommandQueue;
import io.registor.host.internal.transport.CommandQueue.Reply;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.vendor.BatchResult;
import io.registor.protocol.vendor.FeedEntry;
import io.registor.protocol.vendor.ReportPart;
import io.registor.protocol.vendor.SearchCommand;
import io.registor.protocol.vendor.SearchReport;
import io.registor.protocol.vendor.Span;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The host's handle on a search in the drive. One thread feeds it; any may read or close. */
final class DriveSearch implements RawReader {
  /** What fits a capsule, so that pieces need not wait for each other. */
  private static final int PIECE_BYTES = 128 << 10;

  private final ArrayDeque<DriveFeed> undrained = new ArrayDeque<>();
  private final CommandQueue queue;
  private final Connection connection;
  private final int id;
  private int nextSequence;
  private volatile int drainedFeeds;
  private SearchReport report = SearchReport.EMPTY;
  private List<Span> timeline = List.of();
  private boolean closed;

  private DriveSearch(Connection connection, CommandQueue queue, int id) {
    this.connection = connection;
    this.queue = queue;
    this.id = id;
  }

  /** Sends a program's first piece, so that its round trip passes while files are listed. */
  static Reply announce(Connection connection, CommandQueue queue, ProgramImage program) {
    return send(connection, queue, program, SearchCommand.NEW_SEARCH, 0);
  }

  /** Sends the rest. */
  static DriveSearch open(
      Connection connection, CommandQueue queue, ProgramImage program, Reply first)
      throws StatusException {
    int id = first.await();
    List<Reply> replies = new ArrayList<>();
    for (int from = PIECE_BYTES; from < program.bytes().length; from += PIECE_BYTES) {
      replies.add(send(connection, queue, program, id, from));
    }
    for (Reply reply : replies) {
      reply.await();
    }
    return new DriveSearch(connection, queue, id);
  }

  /** Closes a search that has been announced and never opened. */
  static void abandon(CommandQueue queue, Reply first) {
    try {
      queue.submit(SearchCommand.close(first.await(), 0), NO_DATA);
    } catch (StatusException ignored) {
      // The drive has no such search.
    }
  }

  private static Reply send(
      Connection connection, CommandQueue queue, ProgramImage program, int id, int from) {
    byte[] image = program.bytes();
    return queue.submit(
        SearchCommand.program(id, image.length, from, connection.modeOf(program)),
        Arrays.copyOfRange(image, from, Math.min(image.length, from + PIECE_BYTES)));
  }

  /** A search that can only read raw data. */
  static DriveSearch openRaw(Connection connection, CommandQueue queue) throws StatusException {
    return new DriveSearch(
        connection, queue, queue.submit(SearchCommand.openRaw(connection.mode()), NO_DATA).await());
  }

  /** Feeds must be drained in the order in which they were made. */
  Feed feed(List<FeedEntry> entries) {
    int sequence = nextSequence++;
    Command command = SearchCommand.feed(id, sequence, drainedFeeds);
    undrained.add(new DriveFeed(sequence, queue.submit(command, FeedEntry.encode(entries))));
    return undrained.getLast();
  }

  @Override
  public BlockIo.Pending readAhead(long address, byte[] target) {
    return queue.submit(SearchCommand.asyncDataRead(id, address), target)::await;
  }

  @Override
  public void readNow(long address, byte[] target) throws StatusException {
    queue.submit(SearchCommand.syncDataRead(id, address), target).await();
  }

  /** The cost of the raw reads and of the feeds that were drained. */
  synchronized SearchReport report() {
    if (!closed) {
      try {
        report = SearchReport.decode(readReport(queue, ReportPart.SO_FAR));
      } catch (IOException ignored) {
        // As in close().
      }
    }
    return report;
  }

  /** Of a traced search, once it is closed. */
  synchronized List<Span> timeline() {
    return timeline;
  }

  /** Commands that still wait for results fail. */
  synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      try {
        takeLastReports();
      } finally {
        Reply closing = queue.submit(SearchCommand.close(id, drainedFeeds), NO_DATA);
        // Only the figures need a remote answer: the drive closes it before it starts any later
        // command.
        if (!connection.transport().isRemote() || connection.mode().compared()) {
          closing.await();
        }
      }
    } catch (IOException ignored) {
      // The search or the drive is gone. If results were lost with it, their reader is told.
    }
  }

  private void takeLastReports() throws IOException {
    if (connection.mode().compared()) {
      report = SearchReport.decode(readReport(queue, ReportPart.FINAL));
    }
    if (connection.mode().traced()) {
      // On a queue of its own, so that tracing does not change the figures.
      timeline = Span.decode(readReport(connection.transport().openIoQueue(), ReportPart.TIMELINE));
    }
  }

  private byte[] readReport(CommandQueue via, ReportPart part) throws StatusException {
    return readWhole(via, offset -> SearchCommand.report(id, drainedFeeds, part, offset));
  }

  /** The command gives a length if it has no data, and then pieces by their offset. */
  private static byte[] readWhole(CommandQueue via, IntFunction<Command> command)
      throws StatusException {
    byte[] whole = new byte[via.submit(command.apply(0), NO_DATA).await()];
    for (int from = 0; from < whole.length; from += MAX_TRANSFER_BYTES) {
      byte[] piece = new byte[Math.min(MAX_TRANSFER_BYTES, whole.length - from)];
      via.submit(command.apply(from), piece).await();
      System.arraycopy(piece, 0, whole, from, piece.length);
    }
    return whole;
  }

  /** Each batch is announced by one command and fetched by another. */
  private final class DriveFeed implements Feed {
    private final int sequence;
    private Reply announcement;
    private byte @Nullable [] batch;
    private @Nullable Reply transfer;
    private @Nullable Reply following;
    private long offset;
    private boolean drained;

    DriveFeed(int sequence, Reply announcement) {
      this.sequence = sequence;
      this.announcement = announcement;
    }

    @Override
    public boolean poll() {
      if (batch == null && announcement.isDone()) {
        try {
          batch = fetch();
        } catch (IOException ignored) {
          // take() meets it again, once the results before it have been handed out.
        }
      }
      return batch != null;
    }

    @Override
    public byte[] take() throws IOException {
      if (connection.transport().isRemote()) {
        fetchOthersMeanwhile();
      }
      byte[] records = batch != null ? batch : fetch();
      if (transfer != null) {
        transfer.await();
      }
      batch = null;
      transfer = null;
      offset += records.length;
      if (BatchResult.overflowed(announcement.await())) {
        announcement = following != null ? following : askFor(offset);
        following = null;
      } else {
        drained = true;
        undrained.removeFirst();
        drainedFeeds = sequence + 1;
      }
      return records;
    }

    @Override
    public boolean isDrained() {
      return drained;
    }

    /** Each fetch takes a round trip, so none may wait for its turn to start. */
    private void fetchOthersMeanwhile() {
      while (true) {
        long seen = queue.replyCount();
        boolean announced = announcement.isDone();
        for (DriveFeed feed : undrained) {
          if (!feed.poll()) {
            break;
          }
        }
        if (announced && (transfer == null || transfer.isDone())) {
          return;
        }
        queue.awaitReply(seen);
      }
    }

    private Reply askFor(long batchOffset) {
      return queue.submit(SearchCommand.nextBatch(id, sequence, batchOffset), NO_DATA);
    }

    private byte[] fetch() throws IOException {
      int length = BatchResult.lengthBytes(announcement.await());
      if (length > MAX_TRANSFER_BYTES) {
        throw new MalformedResultException("a batch is too long");
      }
      byte[] records = new byte[length];
      if (length > 0) {
        transfer = queue.submit(SearchCommand.fetch(id, sequence, offset), records);
      }
      if (BatchResult.overflowed(announcement.await()) && connection.transport().isRemote()) {
        following = askFor(offset + length);
      }
      return records;
    }
  }
}
