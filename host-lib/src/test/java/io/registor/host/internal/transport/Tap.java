package io.registor.host.internal.transport;

import io.registor.protocol.nvme.LittleEndian;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/** A relay on loopback that notes the opcodes which a host sends, and can alter what comes back. */
final class Tap implements AutoCloseable {
  final Set<Integer> opcodes = ConcurrentHashMap.newKeySet();

  /** Gets each whole PDU from the target, and returns what to pass on. */
  volatile UnaryOperator<byte[]> towardsHost = UnaryOperator.identity();

  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

  Tap(int targetPort) throws IOException {
    Thread.startVirtualThread(
        () -> {
          try {
            while (true) {
              Socket host = listener.accept();
              try {
                Socket target = new Socket(InetAddress.getLoopbackAddress(), targetPort);
                Thread.startVirtualThread(() -> relay(host, target, this::note));
                Thread.startVirtualThread(() -> relay(target, host, pdu -> towardsHost.apply(pdu)));
              } catch (ConnectException gone) {
                host.close();
              }
            }
          } catch (IOException ignored) {
            // It has been closed.
          }
        });
  }

  String url() {
    return "nvme-tcp://127.0.0.1:" + listener.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  private byte[] note(byte[] pdu) {
    if (pdu[0] == 4) {
      opcodes.add(pdu[8] & 0xff);
    }
    return pdu;
  }

  private static void relay(Socket from, Socket to, UnaryOperator<byte[]> change) {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      InputStream in = from.getInputStream();
      for (byte[] common = in.readNBytes(8); common.length == 8; common = in.readNBytes(8)) {
        byte[] pdu = Arrays.copyOf(common, LittleEndian.getInt(common, 4));
        in.readNBytes(pdu, 8, pdu.length - 8);
        to.getOutputStream().write(change.apply(pdu));
      }
    } catch (IOException ignored) {
      // One side has gone.
    }
  }
}
