package io.registor.host.internal;

import static java.util.Objects.requireNonNull;

import io.registor.host.DriveException;
import io.registor.host.internal.files.FolderView;
import io.registor.protocol.files.FileFault;
import io.registor.protocol.files.FileRecords;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.result.RecordReader;
import io.registor.protocol.result.RecordType;
import io.registor.protocol.result.RecordWriter;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.FeedEntry;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Searches files as they grow. It asks the drive what has changed, feeds that, hands out the
 * results and asks again. Each file that a name has had is an input of its own, with that name's
 * tag.
 */
final class FollowCursor<T> extends Cursor<T> {
  /** One file of a name. It becomes a stream when it has bytes. */
  private final class Generation {
    final int name;
    final long address;
    long sizeBytes;
    boolean ended;
    boolean fedAll;
    boolean begun;
    @Nullable OpenInput<T> input;

    Generation(int name, long address) {
      this.name = name;
      this.address = address;
    }
  }

  private final Connection connection;
  private final FolderView view;
  private final List<Followed<T>> names;

  /** Names of which more is wanted: they rotate, and no stream of theirs has stopped early. */
  private final BitSet wanted = new BitSet();

  private final Map<Long, Generation> byAddress = new HashMap<>();
  private final Map<Long, Generation> byStream = new HashMap<>();
  private final LinkedHashSet<Generation> unfed = new LinkedHashSet<>();
  private final ArrayDeque<Feed> feeds = new ArrayDeque<>();
  private final ArrayDeque<OpenInput<T>> troubles = new ArrayDeque<>();
  private @Nullable Generation ofRecords;
  private @Nullable OpenInput<T> input;
  private boolean inTrouble;
  private boolean polled;
  private int nextStreamId;

  FollowCursor(
      Connection connection,
      ProgramImage program,
      Cleanups session,
      List<Followed<T>> names,
      List<Input<T>> failed) {
    super(connection, program, session);
    this.connection = connection;
    this.view = dispatcher.openView();
    this.names = names;
    failed.forEach(failure -> troubles.add(open(failure)));
  }

  @Override
  public void expect(long totalBytes) {}

  @Override
  public long expectedBytes() {
    return 0;
  }

  @Override
  public long doneBytes() {
    return 0;
  }

  @Override
  OpenInput<T> input() {
    return requireNonNull(input);
  }

  @Override
  Event advance() throws IOException {
    while (true) {
      checkInterrupt();
      if (inTrouble || !troubles.isEmpty()) {
        inTrouble = !inTrouble;
        input = inTrouble ? troubles.removeFirst() : input;
        return inTrouble ? Event.BEGIN : Event.FAILED;
      }
      if (reader.next()) {
        Event event = onRecord();
        if (event != null) {
          return event;
        }
      } else if (!feeds.isEmpty() || !unfed.isEmpty()) {
        takeBatch();
      } else if (polled && wanted.isEmpty() && byStream.isEmpty()) {
        return Event.DONE;
      } else {
        beforeWaiting.run();
        poll();
      }
    }
  }

  private @Nullable Event onRecord() throws IOException {
    boolean switches = reader.type() == RecordType.STREAM;
    ofRecords = switches ? byStream.get(reader.payload().number()) : ofRecords;
    Generation file = ofRecords;
    if (file == null) {
      throw new MalformedResultException("a record is of no open stream");
    }
    OpenInput<T> current = requireNonNull(file.input);
    input = current;
    if (switches) {
      boolean first = !file.begun;
      file.begun = true;
      return first ? Event.BEGIN : null;
    }
    if (reader.type() >= RecordType.FIRST_OF_KIND) {
      return Event.RECORD;
    }
    if (reader.type() == RecordType.DECLINED) {
      throw new DriveException(Status.of((int) reader.payload().number()).description());
    }
    Event event = lastOf(current);
    byStream.remove((long) current.streamId);
    current.finish();
    if (event == Event.END && !file.ended && names.get(file.name).stopIsFinal()) {
      wanted.clear(file.name);
    }
    file.ended = true;
    if (!file.fedAll) {
      unfed.add(file);
    }
    return event;
  }

  private void takeBatch() throws IOException {
    while (!unfed.isEmpty() && feeds.size() < dispatcher.feedsInFlight()) {
      feed(unfed.getFirst());
    }
    Feed oldest = feeds.peek();
    if (oldest == null) {
      return;
    }
    if (!oldest.poll()) {
      beforeWaiting.run();
    }
    reader.append(oldest.take());
    if (oldest.isDrained()) {
      feeds.removeFirst();
    }
  }

  private void feed(Generation file) throws IOException {
    OpenInput<T> stream = file.input;
    if (stream == null) {
      stream = open(Input.ranges(List.of(), names.get(file.name).tag()));
      file.input = stream;
      byStream.put((long) stream.streamId, file);
    }
    stream.map.append(
        List.of(new ByteRange(file.address + stream.map.end(), file.sizeBytes - stream.map.end())));
    stream.setGrowing(!file.ended);
    FeedEntry entry = stream.cut(connection.limits().feedBytes(), FeedEntry.MAX_FEED_RANGES);
    dispatcher.warnOfPulling(file.sizeBytes);
    feeds.add(dispatcher.feed(List.of(entry), List.of(stream)));
    file.fedAll = entry.last();
    if (stream.unfedBytes() == 0) {
      unfed.remove(file);
    }
  }

  private void poll() throws IOException {
    RecordWriter out = new RecordWriter(Integer.MAX_VALUE);
    for (int index = 0; !polled && index < names.size(); index++) {
      Followed<T> name = names.get(index);
      out.begin(FileRecords.FOLLOW)
          .number(name.rotates() ? 1 : 0)
          .bytes(name.path(), 0, Math.min(name.path().length, FileRecords.MAX_PATH_BYTES + 1))
          .end();
      wanted.set(index, name.rotates());
    }
    out.begin(FileRecords.POLL).end();
    for (RecordReader changes = view.ask(out.take()); changes.next(); ) {
      onChange(changes.type(), changes.payload());
    }
    polled = true;
  }

  private void onChange(int type, PayloadReader fields) throws IOException {
    long subject = fields.number();
    if (type == FileRecords.APPEARED || type == FileRecords.TROUBLE) {
      if (subject < 0 || subject >= names.size()) {
        throw new MalformedResultException("a change is of no followed name");
      }
      int name = (int) subject;
      if (polled && !wanted.get(name)) {
        return;
      }
      if (type == FileRecords.TROUBLE) {
        troubles.add(
            open(Input.failed(FileFault.read(fields).toException(""), names.get(name).tag())));
      } else {
        Generation file = new Generation(name, fields.number());
        byAddress.put(file.address, file);
      }
      return;
    }
    Generation file =
        type == FileRecords.ENDED ? byAddress.remove(subject) : byAddress.get(subject);
    if (file != null && !file.ended) {
      file.sizeBytes =
          type == FileRecords.GROWN ? Math.max(file.sizeBytes, fields.number()) : file.sizeBytes;
      file.ended = type == FileRecords.ENDED;
      if (file.sizeBytes > 0) {
        unfed.add(file);
      }
    }
  }

  private OpenInput<T> open(Input<T> given) {
    return new OpenInput<>(given, nextStreamId++, connection, null);
  }
}
