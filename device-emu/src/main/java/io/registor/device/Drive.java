package io.registor.device;

import com.lmax.disruptor.RingBuffer;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Status;
import org.jspecify.annotations.Nullable;

/**
 * An emulated SSD. Every {@link QueuePair} submits to one ring, which the controller's thread
 * serves in order; that thread blocks while the ring is empty. Thread-safe.
 */
public final class Drive implements AutoCloseable {
  private static final int SUBMISSION_SLOTS = 128;
  private static final int MAX_QUEUE_ID = 0xffff;

  /** A command and its data buffer. A slot without a queue shuts the controller down. */
  private static final class Submission {
    final byte[] command = new byte[Command.BYTES];
    byte[] data = Request.NO_DATA;
    @Nullable QueuePair queue;
  }

  private final RingReader<Submission> reader = new RingReader<>(Submission::new, SUBMISSION_SLOTS);
  private final Controller controller;
  private int lastQueueId;
  private boolean closed;

  private Drive(DriveParts parts) {
    controller = new Controller(parts);
  }

  public static Drive start(DriveParts parts) {
    Drive drive = new Drive(parts);
    Thread thread = new Thread(drive::serve, "registor-controller");
    thread.setDaemon(true);
    thread.start();
    return drive;
  }

  /** A queue for Identify. */
  public QueuePair openAdminQueue() {
    return new QueuePair(this, QueuePair.ADMIN_ID);
  }

  /** A queue for reads and searches. It holds nothing in the drive, and needs no closing. */
  public synchronized QueuePair openIoQueue() {
    lastQueueId = lastQueueId % MAX_QUEUE_ID + 1;
    return new QueuePair(this, lastQueueId);
  }

  /** Ends all searches. Waiting and later commands complete as aborted. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      publish(null, Command.of(0), Request.NO_DATA);
    }
  }

  synchronized void submit(QueuePair queue, Command command, byte[] data) {
    if (closed) {
      queue.complete(command.id(), Status.ABORTED, 0);
    } else {
      publish(queue, command, data);
    }
  }

  private void publish(@Nullable QueuePair queue, Command command, byte[] data) {
    RingBuffer<Submission> ring = reader.ring();
    long sequence = ring.next();
    Submission slot = ring.get(sequence);
    System.arraycopy(command.bytes(), 0, slot.command, 0, Command.BYTES);
    slot.data = data;
    slot.queue = queue;
    ring.publish(sequence);
  }

  private void serve() {
    for (Request request = take(); request != null; request = take()) {
      controller.execute(request);
    }
    controller.shutDown();
  }

  private @Nullable Request take() {
    Submission slot = reader.peek();
    while (slot == null) {
      try {
        reader.awaitMoreThan(reader.readCount());
      } catch (InterruptedException ignored) {
        // Only closing stops the controller, or commands would wait for ever.
      }
      slot = reader.peek();
    }
    QueuePair queue = slot.queue;
    Request request =
        queue == null ? null : new Request(queue, new Command(slot.command.clone()), slot.data);
    slot.data = Request.NO_DATA;
    slot.queue = null;
    reader.advance();
    return request;
  }
}
