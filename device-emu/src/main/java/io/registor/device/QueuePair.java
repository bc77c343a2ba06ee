package io.registor.device;

import com.lmax.disruptor.RingBuffer;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Completion;
import io.registor.protocol.nvme.Status;
import org.jspecify.annotations.Nullable;

/**
 * A host's way to submit commands, with its own ring of completions. Any thread may submit or wait;
 * one at a time polls. The host keeps at most {@link #DEPTH} commands unpolled.
 */
public final class QueuePair {
  public static final int DEPTH = 64;

  static final int ADMIN_ID = 0;

  private final Drive drive;
  private final Port port;
  private final int id;
  private final RingReader<Completion> completions = new RingReader<>(Completion::new, DEPTH);
  private volatile @Nullable Throwable fault;

  QueuePair(Drive drive, Port port, int id) {
    this.drive = drive;
    this.port = port;
    this.id = id;
  }

  /** The drive reads or fills {@code data}, as by DMA, until the command completes. */
  public void submit(Command command, byte[] data) {
    Command entry = new Command(command.bytes().clone());
    Completer completer = (status, result, cause) -> complete(entry.id(), status, result, cause);
    drive.enqueue(
        id == ADMIN_ID ? Drive.Step.ADMIN : Drive.Step.IO,
        new Request(port, entry, data, completer));
  }

  /** Copies the next completion to {@code target}, or returns false if there is none. */
  public boolean poll(Completion target) {
    Completion next = completions.peek();
    if (next == null) {
      return false;
    }
    System.arraycopy(next.bytes(), 0, target.bytes(), 0, Completion.BYTES);
    completions.advance();
    return true;
  }

  /** How many completions have been polled. */
  public long polledCount() {
    return completions.readCount();
  }

  /** Blocks until more than {@code count} completions have been posted. It may return early. */
  public void awaitMoreThan(long count) throws InterruptedException {
    completions.awaitMoreThan(count);
  }

  /** The bug behind the latest {@link Status#INTERNAL_ERROR}, which a completion cannot carry. */
  public @Nullable Throwable fault() {
    return fault;
  }

  private void complete(int commandId, Status status, int result, @Nullable Throwable cause) {
    if (cause != null) {
      fault = cause;
    }
    RingBuffer<Completion> ring = completions.ring();
    long sequence = ring.next();
    ring.get(sequence).set(id, commandId, status, result);
    ring.publish(sequence);
  }
}
