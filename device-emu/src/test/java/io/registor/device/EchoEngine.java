package io.registor.device;

import io.registor.engine.ByteSource;
import io.registor.engine.Engine;
import io.registor.engine.Slice;
import io.registor.protocol.result.RecordType;
import io.registor.protocol.result.RecordWriter;

/** Reports each slice as a record. It has no state. */
final class EchoEngine implements Engine<String, String>, Engine.Worker<String, String> {
  @Override
  public void scan(Slice slice, String partial) {}

  @Override
  public Progress commit(
      String state, Slice slice, String partial, ByteSource source, RecordWriter out) {
    out.begin(RecordType.FIRST_OF_KIND).bytes(slice.bytes(), 0, slice.length()).end();
    return Progress.DONE;
  }

  @Override
  public Progress finish(String state, ByteSource source, RecordWriter out) {
    return Progress.DONE;
  }

  @Override
  public Worker<String, String> newWorker(long memoryBytes) {
    return this;
  }

  @Override
  public String newState() {
    return "";
  }

  @Override
  public String newPartial() {
    return "";
  }
}
