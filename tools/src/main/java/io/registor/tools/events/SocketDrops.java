package io.registor.tools.events;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** The datagrams that Linux has dropped at a socket, before we could see them. */
final class SocketDrops {
  private static final int LOCAL_ADDRESS_COLUMN = 1;

  private SocketDrops() {}

  /** For a socket that is still open. Zero on a system that does not say. */
  static long of(InetSocketAddress address) {
    String local = spelling(address);
    Path table =
        Path.of(address.getAddress() instanceof Inet6Address ? "/proc/net/udp6" : "/proc/net/udp");
    try {
      for (String line : Files.readAllLines(table)) {
        String[] columns = line.strip().split(" +", -1);
        if (columns.length > LOCAL_ADDRESS_COLUMN && columns[LOCAL_ADDRESS_COLUMN].equals(local)) {
          return Long.parseLong(columns[columns.length - 1]);
        }
      }
      return 0;
    } catch (IOException | NumberFormatException unknown) {
      return 0;
    }
  }

  /** The kernel prints each 32 bits of the address as a number in its own byte order. */
  private static String spelling(InetSocketAddress address) {
    HexFormat hex = HexFormat.of().withUpperCase();
    ByteBuffer words =
        ByteBuffer.wrap(address.getAddress().getAddress()).order(ByteOrder.nativeOrder());
    StringBuilder text = new StringBuilder();
    while (words.hasRemaining()) {
      text.append(hex.toHexDigits(words.getInt()));
    }
    return text + ":" + hex.toHexDigits((short) address.getPort());
  }
}
