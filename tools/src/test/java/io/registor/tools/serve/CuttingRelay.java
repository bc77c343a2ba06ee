package io.registor.tools.serve;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;

/** A relay on loopback that cuts all its connections at once, and takes new ones at once. */
final class CuttingRelay implements AutoCloseable {
  /** How many of the bytes in hand may pass, and the sockets to close after them. */
  private record Passage(int bytes, List<Socket> cut) {}

  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

  // This object's lock guards these.
  private final Set<Socket> uncut = new HashSet<>();
  private LongSupplier gaps = () -> Long.MAX_VALUE;
  private long bytesToCut = Long.MAX_VALUE;
  private int cuts;

  CuttingRelay(IntSupplier serverPort) throws IOException {
    inBackground(
        () -> {
          while (true) {
            Socket client = listener.accept();
            try {
              join(client, new Socket(InetAddress.getLoopbackAddress(), serverPort.getAsInt()));
            } catch (IOException restarting) {
              client.close();
            }
          }
        });
  }

  int port() {
    return listener.getLocalPort();
  }

  /** From now on, cuts each time that so many more bytes have passed. */
  synchronized void cutAfter(LongSupplier bytes) {
    gaps = bytes;
    bytesToCut = bytes.getAsLong();
  }

  synchronized int cuts() {
    return cuts;
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  private synchronized void join(Socket client, Socket server) {
    uncut.addAll(List.of(client, server));
    inBackground(() -> pass(client, server));
    inBackground(() -> pass(server, client));
  }

  private Void pass(Socket from, Socket to) throws IOException {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      byte[] bytes = new byte[1 << 16];
      for (int length; (length = from.getInputStream().read(bytes)) > 0; ) {
        Passage passage = admit(from, length);
        try {
          to.getOutputStream().write(bytes, 0, passage.bytes);
        } finally {
          for (Socket socket : passage.cut) {
            socket.close();
          }
        }
      }
      return null;
    } finally {
      forget(from);
    }
  }

  /**
   * The next gap starts in the step that decides on a cut, since the write before the cut may fail.
   * What a cut connection still holds uses none of that gap.
   */
  private synchronized Passage admit(Socket from, int length) {
    if (!uncut.contains(from)) {
      return new Passage(0, List.of());
    }
    if (length <= bytesToCut) {
      bytesToCut -= length;
      return new Passage(length, List.of());
    }
    Passage last = new Passage((int) bytesToCut, List.copyOf(uncut));
    uncut.clear();
    cuts++;
    bytesToCut = gaps.getAsLong();
    return last;
  }

  private synchronized void forget(Socket socket) {
    uncut.remove(socket);
  }

  private static void inBackground(Callable<?> work) {
    Thread.ofPlatform().daemon().start(new FutureTask<>(work));
  }
}
