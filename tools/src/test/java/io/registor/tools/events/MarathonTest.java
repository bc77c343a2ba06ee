package io.registor.tools.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.registor.tools.Main;
import io.registor.tools.Run;
import io.registor.tools.serve.FolderDaemon;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The planted cheaters among 50,000 runners, by every way in. */
@Timeout(120)
class MarathonTest {
  private static final Marathon RACE = new Marathon(50_000);
  private static final List<byte[]> LINES = RACE.lines();
  private static final List<byte[]> TUPLES = RACE.tuples();
  private static final String EXPECTED = RACE.expected();
  private static final int DATAGRAM_BYTES = 1440;

  @TempDir Path folder;

  @Test
  void fromAFile() throws IOException {
    assertThat(EXPECTED.lines().count()).isBetween(200L, 300L);
    Files.write(folder.resolve("race.csv"), Marathon.join(LINES));
    Files.write(folder.resolve("race.bin"), Marathon.join(TUPLES));
    Run expected = new Run(0, EXPECTED, "");
    assertThat(Run.in(folder, "events", "--no-fallback", "-e", Marathon.RULE, "race.csv"))
        .isEqualTo(expected);
    assertThat(
            Run.in(
                folder,
                "events",
                "--tuple",
                Marathon.LAYOUT,
                "--fidelity=cycle",
                "--set=events.slots=50",
                "-e",
                Marathon.numericRule(),
                "race.bin"))
        .isEqualTo(expected);
  }

  @Test
  void throughTheDaemon() throws IOException {
    Files.write(folder.resolve("race.csv"), Marathon.join(LINES));
    Run expected = new Run(0, EXPECTED, "");
    try (FolderDaemon roomy = new FolderDaemon(folder);
        FolderDaemon cramped = new FolderDaemon(folder, "events.table_bytes=1000000")) {
      assertThat(
              Run.in(
                  folder,
                  "events",
                  "--drive",
                  roomy.url(),
                  "--no-fallback",
                  "-e",
                  Marathon.RULE,
                  "race.csv"))
          .isEqualTo(expected);
      Run shared =
          Run.in(
              folder,
              "events",
              "--drive",
              cramped.url(),
              "--stats",
              "-e",
              Marathon.RULE,
              "race.csv");
      assertThat(shared.out()).isEqualTo(expected.out());
      assertThat(shared.err()).contains("both (the drive's key table");
    }
  }

  @Test
  void overUdpAsTuples() throws Exception {
    // The rule reads no time, so the first may look like the start of a gzip file.
    List<byte[]> tuples = new ArrayList<>(TUPLES);
    tuples.set(0, ByteBuffer.wrap(TUPLES.getFirst().clone()).putInt(0x1f8b0800).array());
    assertOverUdp(tuples, new byte[17], "--tuple", Marathon.LAYOUT, "-e", Marathon.numericRule());
  }

  @Test
  void overUdpAsText() throws Exception {
    assertOverUdp(LINES, new byte[] {'1', ',', (byte) 0xff, '\n'}, "-e", Marathon.RULE);
  }

  private void assertOverUdp(List<byte[]> rows, byte[] unreadable, String... arguments)
      throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                ProcessHandle.current().info().command().orElseThrow(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "events",
                "--listen=udp://127.0.0.1:0"));
    command.addAll(List.of(arguments));
    Process listener = new ProcessBuilder(command).start();
    try (DatagramChannel socket = DatagramChannel.open()) {
      String line = listener.errorReader().readLine();
      assertThat(line).startsWith("listening on udp://127.0.0.1:");
      int port = Integer.parseInt(line.substring(line.lastIndexOf(':') + 1));
      socket.connect(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), port));
      int sent = send(rows, socket, listener.inputReader());
      socket.write(ByteBuffer.wrap(unreadable));
      listener.toHandle().destroy();
      assertThat(listener.inputReader().readLine()).isNull();
      assertThat(listener.errorReader().readLine())
          .endsWith((sent + 1) + " datagrams received, 0 dropped, 1 unreadable");
      assertThat(listener.waitFor()).isZero();
    } finally {
      listener.destroyForcibly();
    }
  }

  /** Waits for each match before it sends much more: so the matches come live, and none is lost. */
  private static int send(List<byte[]> rows, DatagramChannel socket, BufferedReader printed)
      throws IOException {
    int headerRows = rows.size() - TUPLES.size();
    ArrayDeque<String> expected = new ArrayDeque<>(EXPECTED.lines().skip(1).toList());
    ByteBuffer datagram = ByteBuffer.allocate(DATAGRAM_BYTES);
    int sent = 0;
    boolean first = true;
    for (int index = 0; index < rows.size(); ) {
      while (index < rows.size() && rows.get(index).length <= datagram.remaining()) {
        datagram.put(rows.get(index++));
      }
      socket.write(datagram.flip());
      datagram.clear();
      sent++;
      while (!expected.isEmpty()
          && Integer.parseInt(expected.getFirst().replaceAll(".*,", "")) <= index - headerRows) {
        assertThat(first ? printed.readLine() : "key,first_row,last_row")
            .isEqualTo("key,first_row,last_row");
        first = false;
        assertThat(printed.readLine()).isEqualTo(expected.remove());
      }
    }
    assertThat(expected).isEmpty();
    return sent;
  }
}
