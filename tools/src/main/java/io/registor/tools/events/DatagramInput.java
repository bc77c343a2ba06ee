package io.registor.tools.events;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * The datagrams that reach a UDP port, as one stream of whole rows. A thread of its own receives
 * them, so that a search that is held up for a moment loses none until the queue is full.
 */
final class DatagramInput extends InputStream {
  static final int QUEUE_BYTES = 32 << 20;

  /** Asked of the system, which may give less. */
  private static final int SOCKET_BYTES = 8 << 20;

  private static final int MAX_DATAGRAM_BYTES = 64 << 10;

  /** What a queued datagram takes beside its bytes. */
  private static final int ENTRY_BYTES = 32;

  /** After a stop, what the socket holds is still read, but a flood must not keep us there. */
  private static final long DRAIN_NANOS = 500_000_000;

  /**
   * What became of the datagrams.
   *
   * @param dropped by us for a full queue or, where it says so, by the system for a full socket
   */
  record Counts(long received, long dropped, long unreadable) {}

  private final DatagramChannel channel;
  private final Selector selector;
  private final InetSocketAddress address;
  private final DatagramRows rows;
  private final int queueBytes;

  // This object's monitor guards the rest.
  private final ArrayDeque<ByteBuffer> queue = new ArrayDeque<>();
  private int queuedBytes;
  private long received;
  private long dropped;
  private long unreadable;
  private long droppedBySystem;
  private boolean ended;
  private @Nullable IOException failure;

  private volatile boolean stopping;

  private DatagramInput(DatagramChannel channel, DatagramRows rows, int queueBytes)
      throws IOException {
    this.channel = channel;
    this.rows = rows;
    this.queueBytes = queueBytes;
    this.address = (InetSocketAddress) channel.getLocalAddress();
    this.selector = Selector.open();
    channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
  }

  static DatagramInput open(InetSocketAddress address, DatagramRows rows, int queueBytes)
      throws IOException {
    DatagramChannel channel =
        DatagramChannel.open(
            address.getAddress() instanceof Inet6Address
                ? StandardProtocolFamily.INET6
                : StandardProtocolFamily.INET);
    try {
      channel.setOption(StandardSocketOptions.SO_RCVBUF, SOCKET_BYTES).bind(address);
      DatagramInput input = new DatagramInput(channel, rows, queueBytes);
      Thread.ofPlatform().daemon().name("registor-udp").start(input::run);
      return input;
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  DatagramRows rows() {
    return rows;
  }

  InetSocketAddress address() {
    return address;
  }

  /** The system's drops are among them once the stream has ended. */
  synchronized Counts counts() {
    return new Counts(received, dropped + droppedBySystem, unreadable);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public synchronized int read(byte[] target, int from, int length) throws IOException {
    while (queue.isEmpty() && !ended && length > 0) {
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException();
      }
    }
    int filled = 0;
    while (filled < length && !queue.isEmpty()) {
      ByteBuffer next = queue.getFirst();
      int count = Math.min(length - filled, next.remaining());
      next.get(target, from + filled, count);
      filled += count;
      if (!next.hasRemaining()) {
        queuedBytes -= ENTRY_BYTES + queue.removeFirst().limit();
      }
    }
    if (filled == 0 && failure != null) {
      throw failure;
    }
    return filled > 0 || length == 0 ? filled : -1;
  }

  /** Ends the stream after what has arrived. Any thread may call this. */
  @Override
  public void close() {
    stopping = true;
    selector.wakeup();
  }

  private void run() {
    IOException cause = null;
    long lost = 0;
    try (channel;
        selector) {
      ByteBuffer datagram = ByteBuffer.allocateDirect(MAX_DATAGRAM_BYTES);
      while (!stopping) {
        if (!receive(datagram)) {
          selector.select();
          selector.selectedKeys().clear();
        }
      }
      long stop = System.nanoTime();
      while (receive(datagram) && System.nanoTime() - stop < DRAIN_NANOS) {}
      lost = SocketDrops.of(address);
    } catch (IOException e) {
      cause = e;
    }
    synchronized (this) {
      droppedBySystem = lost;
      failure = cause;
      ended = true;
      notifyAll();
    }
  }

  private boolean receive(ByteBuffer datagram) throws IOException {
    if (channel.receive(datagram.clear()) == null) {
      return false;
    }
    enqueue(rows.of(datagram.flip()));
    return true;
  }

  private synchronized void enqueue(@Nullable ByteBuffer whole) {
    received++;
    if (whole == null) {
      unreadable++;
    } else if (ENTRY_BYTES + whole.limit() > queueBytes - queuedBytes) {
      dropped++;
    } else if (whole.hasRemaining()) {
      queue.add(whole);
      queuedBytes += ENTRY_BYTES + whole.limit();
      notifyAll();
    }
  }
}
