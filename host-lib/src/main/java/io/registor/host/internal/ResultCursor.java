package io.registor.host.internal;

import io.registor.host.internal.files.Ext4Tree;
import io.registor.host.internal.files.FileTree;
import io.registor.host.internal.files.ServedTree;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.RecordReader;
import io.registor.protocol.result.RecordType;
import java.io.IOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Turns batches of records into events, one input after another. */
final class ResultCursor<T> extends Cursor<T> {
  private final @Nullable FileTree tree;
  private final Feeder<T> feeder;
  private @Nullable OpenInput<T> input;
  private boolean insideInput;
  private long recordsStreamId = -1;

  ResultCursor(Connection connection, ProgramImage program, Cleanups session) {
    super(connection, program, session);
    if (connection.limits().servesFolder()) {
      tree = new ServedTree(dispatcher.openView());
    } else {
      tree = connection.transport().locatesLocalFiles() ? null : Ext4Tree.in(dispatcher.blocks());
    }
    feeder = new Feeder<>(connection, dispatcher, tree, cleanups);
  }

  /** The drive's own files, if it has any. What is read of them counts as this search's traffic. */
  @Nullable FileTree tree() {
    return tree;
  }

  /** Sets the inputs, before the first event. */
  Results<T> over(Iterator<? extends Input<T>> inputs) {
    feeder.setInputs(inputs);
    return this;
  }

  @Override
  public void expect(long totalBytes) {
    feeder.expect(totalBytes);
  }

  @Override
  public long expectedBytes() {
    return feeder.expectedBytes();
  }

  @Override
  public long doneBytes() {
    return feeder.doneBytes();
  }

  @Override
  Event advance() throws IOException {
    return insideInput ? nextOfInput() : beginInput();
  }

  @Override
  OpenInput<T> input() {
    if (input == null) {
      throw new IllegalStateException("the cursor is at no input");
    }
    return input;
  }

  private Event beginInput() throws IOException {
    checkInterrupt();
    input = feeder.nextInput(beforeWaiting);
    insideInput = input != null;
    return insideInput ? Event.BEGIN : Event.DONE;
  }

  private Event nextOfInput() throws IOException {
    OpenInput<T> current = input();
    if (current.failure != null) {
      return finishInput(Event.FAILED);
    }
    readRecordOf(current);
    if (reader.type() == RecordType.DECLINED) {
      feeder.startOverOnHost(Status.of((int) reader.payload().number()).description());
      reader = new RecordReader();
      readRecordOf(current);
    }
    if (current.loss != null) {
      while (reader.type() >= RecordType.FIRST_OF_KIND) {
        readRecordOf(current);
      }
      current.failure = current.loss;
      return finishInput(Event.FAILED);
    }
    return reader.type() >= RecordType.FIRST_OF_KIND ? Event.RECORD : finishInput(lastOf(current));
  }

  private void readRecordOf(OpenInput<T> current) throws IOException {
    readRecord();
    while (reader.type() == RecordType.STREAM) {
      recordsStreamId = reader.payload().number();
      readRecord();
    }
    if (recordsStreamId != current.streamId) {
      throw new MalformedResultException("a stream's records are out of order");
    }
  }

  private void readRecord() throws IOException {
    while (!reader.next()) {
      checkInterrupt();
      reader.append(feeder.nextBatch(beforeWaiting));
    }
  }

  private Event finishInput(Event event) {
    feeder.finishInput();
    insideInput = false;
    return event;
  }
}
