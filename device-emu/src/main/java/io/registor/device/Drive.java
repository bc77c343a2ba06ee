package io.registor.device;

import com.lmax.disruptor.RingBuffer;
import io.registor.protocol.nvme.Health;
import io.registor.protocol.nvme.Status;
import org.jspecify.annotations.Nullable;

/**
 * An emulated SSD. Queues and ports submit to one ring, which the controller's thread serves in
 * order; that thread blocks while the ring is empty. Thread-safe.
 */
public final class Drive implements AutoCloseable {
  private static final int SUBMISSION_SLOTS = 128;
  private static final int MAX_QUEUE_ID = 0xffff;

  /** What the controller is to do with a request. */
  enum Step {
    ADMIN,
    IO,
    LOSE_PORT,
    CLOSE_PORT
  }

  /** A slot without a request shuts the controller down. */
  private static final class Submission {
    Step step = Step.IO;
    @Nullable Request request;
  }

  private final RingReader<Submission> reader = new RingReader<>(Submission::new, SUBMISSION_SLOTS);
  private final DriveParts parts;
  private final Controller controller;

  /** That of the queue pairs. */
  private final Port localPort = new Port(this, false);

  private int lastQueueId;
  private volatile boolean closed;

  private Drive(DriveParts parts) {
    this.parts = parts;
    this.controller = new Controller(parts);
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
    return new QueuePair(this, localPort, QueuePair.ADMIN_ID);
  }

  /** A queue for reads and searches. It holds nothing in the drive, and needs no closing. */
  public synchronized QueuePair openIoQueue() {
    lastQueueId = lastQueueId % MAX_QUEUE_ID + 1;
    return new QueuePair(this, localPort, lastQueueId);
  }

  /** For a host whose queues lie elsewhere, as across a network. */
  public Port openPort() {
    return new Port(this, true);
  }

  public DriveParts parts() {
    return parts;
  }

  public Health health() {
    return controller.health();
  }

  /** Ends all searches. Waiting and later commands complete as aborted. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      publish(Step.IO, null);
    }
  }

  synchronized void enqueue(Step step, Request request) {
    if (closed) {
      request.fail(Status.ABORTED);
    } else {
      publish(step, request);
    }
  }

  /** For a command that is no search's. */
  void runHere(Request request) {
    if (closed) {
      request.fail(Status.ABORTED);
    } else {
      controller.execute(Step.IO, request);
    }
  }

  private void publish(Step step, @Nullable Request request) {
    RingBuffer<Submission> ring = reader.ring();
    long sequence = ring.next();
    ring.get(sequence).step = step;
    ring.get(sequence).request = request;
    ring.publish(sequence);
  }

  private void serve() {
    while (true) {
      Submission slot = awaitSlot();
      Step step = slot.step;
      Request request = slot.request;
      slot.request = null;
      reader.advance();
      if (request == null) {
        controller.shutDown();
        return;
      }
      controller.execute(step, request);
    }
  }

  private Submission awaitSlot() {
    Submission slot = reader.peek();
    while (slot == null) {
      try {
        reader.awaitMoreThan(reader.readCount());
      } catch (InterruptedException ignored) {
        // Only closing stops the controller, or commands would wait for ever.
      }
      slot = reader.peek();
    }
    return slot;
  }
}
