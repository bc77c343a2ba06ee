package io.registor.device.tcp;

import io.registor.protocol.tcp.PduWriter;
import java.io.IOException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * What a connection has to send. Any thread adds to it without waiting, and the connection's own
 * thread writes, so a host that does not read holds up nobody else.
 */
final class Outbox {
  /** Writes some PDUs. */
  interface Message {
    void write(PduWriter out) throws IOException;
  }

  private final PduWriter out;
  private final ArrayDeque<Message> queue = new ArrayDeque<>();
  private boolean finishing;

  /** When the write in hand began, or 0. */
  private volatile long busySince;

  Outbox(PduWriter out) {
    this.out = out;
  }

  synchronized void add(Message message) {
    if (!finishing) {
      queue.add(message);
      notifyAll();
    }
  }

  /** Takes no more messages. */
  synchronized void finish() {
    finishing = true;
    notifyAll();
  }

  long busySince() {
    return busySince;
  }

  /** Writes until it is finished and empty. */
  void run() throws IOException, InterruptedException {
    for (Message message = await(); message != null; message = await()) {
      for (; message != null; message = poll()) {
        busySince = System.nanoTime();
        message.write(out);
      }
      out.flush();
      busySince = 0;
    }
  }

  private synchronized @Nullable Message poll() {
    return queue.poll();
  }

  private synchronized @Nullable Message await() throws InterruptedException {
    while (queue.isEmpty() && !finishing) {
      wait();
    }
    return queue.poll();
  }
}
