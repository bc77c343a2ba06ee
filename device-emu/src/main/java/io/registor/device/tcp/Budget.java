package io.registor.device.tcp;

import io.registor.protocol.nvme.Identify;
import java.io.EOFException;
import java.io.IOException;
import java.util.concurrent.Semaphore;

/**
 * The buffer bytes that one connection holds in one direction. It can always have enough for one
 * command, so hosts that stall with all the shared bytes slow others down but never stop them.
 * Thread-safe.
 */
final class Budget {
  private final Semaphore shared;
  private int heldBytes;
  private int borrowedBytes;
  private boolean closed;

  Budget(Semaphore shared) {
    this.shared = shared;
  }

  synchronized boolean tryTake(int bytes) {
    int borrowed = Math.max(0, heldBytes + bytes - Identify.MAX_TRANSFER_BYTES) - borrowedBytes;
    if (closed || heldBytes + bytes > Limits.BUFFER_BYTES || !shared.tryAcquire(borrowed)) {
      return false;
    }
    borrowedBytes += borrowed;
    heldBytes += bytes;
    return true;
  }

  /** Waits until this connection has given enough back. */
  synchronized void take(int bytes) throws IOException {
    while (bytes > 0 && !tryTake(bytes)) {
      if (closed) {
        throw new EOFException("the connection was closed");
      }
      try {
        wait();
      } catch (InterruptedException e) {
        throw new IOException(e);
      }
    }
  }

  synchronized void giveBack(int bytes) {
    heldBytes = Math.max(0, heldBytes - bytes);
    int returned = borrowedBytes - Math.max(0, heldBytes - Identify.MAX_TRANSFER_BYTES);
    borrowedBytes -= returned;
    shared.release(returned);
    notifyAll();
  }

  synchronized void close() {
    closed = true;
    giveBack(heldBytes);
  }
}
