package io.registor.device;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.BlockingWaitStrategy;
import com.lmax.disruptor.EventFactory;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * A Disruptor ring and its reading end. Any thread may publish or wait; one at a time reads.
 *
 * @param <T> a preallocated slot
 */
final class RingReader<T> {
  private final RingBuffer<T> ring;
  private final SequenceBarrier barrier;
  private final Sequence lastRead = new Sequence();

  RingReader(EventFactory<T> slots, int slotCount) {
    ring = RingBuffer.createMultiProducer(slots, slotCount, new BlockingWaitStrategy());
    ring.addGatingSequences(lastRead);
    barrier = ring.newBarrier();
  }

  RingBuffer<T> ring() {
    return ring;
  }

  long readCount() {
    return lastRead.get() + 1;
  }

  /** The next slot, if it has been published. It is the reader's until {@link #advance}. */
  @Nullable T peek() {
    long next = readCount();
    return ring.isAvailable(next) ? ring.get(next) : null;
  }

  void advance() {
    lastRead.set(readCount());
  }

  /** Blocks until more than {@code count} slots have been published. It may return early. */
  @SuppressWarnings("ThreadPriorityCheck") // The yield only shortens a spin.
  void awaitMoreThan(long count) throws InterruptedException {
    try {
      if (barrier.waitFor(count) < count) {
        // The slot is claimed but not yet filled: let its writer run.
        Thread.yield();
      }
    } catch (AlertException | TimeoutException e) {
      throw new IllegalStateException("this barrier has no alerts and no time limit", e);
    }
  }
}
