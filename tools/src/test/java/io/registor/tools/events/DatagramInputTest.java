package io.registor.tools.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class DatagramInputTest {
  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  @Test
  void textBecomesWholeLines() throws IOException {
    try (DatagramInput input = DatagramInput.open(ANY_PORT, new DatagramRows(null), 1 << 20)) {
      send(input, List.of("a\nb", "", "c\n", "d\0", "e\0f"));
      assertThat(input.readNBytes(8)).asString(UTF_8).isEqualTo("a\nb\nc\nd\n");
      input.close();
      assertThat(input.read()).isEqualTo(-1);
      assertThat(input.counts()).isEqualTo(new DatagramInput.Counts(5, 0, 1));
    }
  }

  @Test
  void everyDatagramOfAFloodIsDeliveredOrCounted() throws IOException {
    assumeTrue(Files.exists(Path.of("/proc/net/udp")), "only Linux tells of its drops");
    int count = 600;
    String row = "x".repeat(29_999) + "\n";
    try (DatagramInput input = DatagramInput.open(ANY_PORT, new DatagramRows(null), 100_000)) {
      send(input, Collections.nCopies(count, row));
      input.close();
      int delivered = input.readAllBytes().length / row.length();
      assertThat(delivered).isPositive();
      assertThat(input.counts().dropped()).isPositive().isEqualTo(count - delivered);
    }
  }

  private static void send(DatagramInput input, List<String> datagrams) throws IOException {
    try (DatagramChannel socket = DatagramChannel.open()) {
      for (String datagram : datagrams) {
        socket.send(ByteBuffer.wrap(datagram.getBytes(UTF_8)), input.address());
      }
    }
  }
}
