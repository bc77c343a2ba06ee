package io.registor.host.internal.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.registor.device.Drive;
import io.registor.device.DriveParts;
import io.registor.device.media.Media;
import io.registor.device.profile.Profile;
import io.registor.device.tcp.Target;
import io.registor.engine.BuiltInEngines;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.host.DriveException;
import io.registor.host.Stats;
import io.registor.host.internal.Input;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.host.internal.SessionOptions;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.regex.RegexRecords;
import io.registor.protocol.regex.Report;
import io.registor.protocol.vendor.ByteRange;
import io.registor.regex.Dialect;
import io.registor.regex.RegexCompiler;
import io.registor.regex.RegexOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our client against our target or, with {@code -Dregistor.foreignPort}, against Linux's. */
@Timeout(120)
class TcpTransportTest {
  private static final int REGION_BYTES = 3 << 19;
  private static final int CLIENTS = 64;

  private final SearchRuntime runtime = new SearchRuntime(2, 64 << 20);
  private final Memory media = new Memory();
  private Drive drive;
  private Target target;
  private Tap tap;

  private static final class Memory implements Media {
    private final byte[] bytes = new byte[CLIENTS * REGION_BYTES];

    @Override
    public long capacityBytes() {
      return bytes.length;
    }

    @Override
    public void read(long address, byte[] into, int from, int length) {
      System.arraycopy(bytes, (int) address, into, from, length);
    }

    @Override
    public boolean isWritable() {
      return true;
    }

    @Override
    public void write(long address, byte[] source) {
      System.arraycopy(source, 0, bytes, (int) address, source.length);
    }
  }

  @BeforeEach
  void start() throws IOException {
    Profile profile =
        Profile.of(
            "default",
            List.of("feed.bytes=300000", "engine.searches=40", "engine.result_buffer_bytes=4096"));
    drive =
        Drive.start(
            new DriveParts(profile, media, runtime, BuiltInEngines.LOADER, System::nanoTime));
    target =
        Target.start(drive, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), _ -> {});
    tap = new Tap(target.address().getPort());
  }

  @AfterEach
  void stop() throws IOException {
    tap.close();
    target.close();
    drive.close();
    runtime.close();
  }

  /** There are more than the engine has places, so some fall back. */
  @Test
  void manyClientsWriteAndSearchAtOnce() throws Exception {
    List<Callable<Boolean>> clients = new ArrayList<>();
    for (int client = 0; client < CLIENTS; client++) {
      Random random = new Random(client);
      long address = (long) client * REGION_BYTES;
      String url =
          "nvme-tcp://127.0.0.1:"
              + target.address().getPort()
              + (client % 2 == 0 ? "" : "/" + target.nqn() + "?digests");
      clients.add(
          () -> {
            try (Session session = open(url)) {
              for (int round = 0; round < 2; round++) {
                writeAndSearch(session, address, random);
              }
            }
            return true;
          });
    }

    try (ExecutorService pool = Executors.newFixedThreadPool(CLIENTS)) {
      for (Future<Boolean> client : pool.invokeAll(clients)) {
        assertThat(client.get()).isTrue();
      }
    }
  }

  @Test
  void theReportHasTheDaemonsProfileAndCountsWhatCrossed() throws IOException {
    try (Session session = open(tap.url())) {
      AtomicLong crossed = new AtomicLong();
      session.blocks().write(0, text(new Random(1)), false);
      // All but the admin queue's answers, which are to keep-alives.
      tap.towardsHost =
          pdu -> {
            crossed.addAndGet(pdu[0] == 5 && pdu[18] == 0 ? 0 : pdu.length);
            return pdu;
          };

      Stats stats = search(session, 0, new ArrayList<>());

      assertThat(stats.ranOn()).isEqualTo(Stats.Place.DRIVE);
      assertThat(stats.profile())
          .containsEntry("feed.bytes", 300_000L)
          .containsEntry("engine.dispatch", "shuffle");
      assertThat(stats.bytesToHost()).isEqualTo(crossed.get());
      assertThat(stats.modelSeconds()).isPositive();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "?digests"})
  void anotherMakersDriveIsWrittenAndReadButGetsNoVendorCommand(String options) throws IOException {
    try (Tap foreign =
        new Tap(Integer.getInteger("registor.foreignPort", target.address().getPort()))) {
      // Our own target passes for another maker's by a change that a digest would show.
      Assumptions.assumeTrue(
          options.isEmpty() || Integer.getInteger("registor.foreignPort") != null);
      foreign.towardsHost =
          pdu -> new String(pdu, ISO_8859_1).replace("REGISTOR", "ANOTHER ").getBytes(ISO_8859_1);
      try (Session session = open(foreign.url() + options)) {
        Stats stats = writeAndSearch(session, 8192, new Random(options.length()));
        byte[] unaligned = new byte[5];
        session.blocks().write(0, "0123456789abcdef".repeat(512).getBytes(UTF_8), true);
        session.blocks().read(4094, unaligned, 0, 5);

        assertThat(unaligned).asString(UTF_8).isEqualTo("ef012");
        assertThat(stats.fallbackReason()).isEqualTo("the drive is not a Registor drive");
        assertThat(foreign.opcodes)
            .contains(Command.WRITE, Command.READ, Command.FLUSH)
            .allMatch(opcode -> opcode < 0x80);
      }
    }
  }

  @Test
  void aDaemonThatDiesFailsTheSearchWithItsAddressAndWhyItCannotBeReached() throws IOException {
    try (Session session = open(tap.url() + "?retry=2")) {
      session
          .blocks()
          .write(
              0, "needle\n".repeat(REGION_BYTES).substring(0, REGION_BYTES).getBytes(UTF_8), false);
      Results<String> results =
          session.search(
              program(),
              List.of(Input.ranges(List.of(new ByteRange(0, REGION_BYTES)), "")).iterator());
      results.next();

      tap.close();
      target.close();

      Throwable loss =
          catchThrowable(
              () -> {
                while (results.next() != Results.Event.DONE) {}
              });
      // The words are the C library's, in the user's language.
      String refusal = catchThrowable(() -> open(tap.url())).getMessage().replaceFirst(".*: ", "");
      assertThat(loss)
          .isInstanceOf(DriveException.class)
          .hasMessageContaining("lost the connection to " + tap.url())
          .hasMessageEndingWith("could not be made again in 2 seconds: " + refusal);
    }
  }

  @Test
  @Tag("slow")
  void aDaemonThatFallsSilentIsGivenUp() throws IOException {
    try (Session session = open(tap.url() + "?retry=0")) {
      tap.towardsHost = _ -> new byte[0];

      assertThatThrownBy(session.blocks()::flush)
          .hasMessageContaining(tap.url() + " has not answered");
    }
  }

  @Test
  void dataThatIsDamagedOrLeftOutIsNeverTakenForTheDrives() throws IOException {
    try (Session digested = open(tap.url() + "?digests");
        Session plain = open(tap.url())) {
      tap.towardsHost =
          pdu -> {
            pdu[pdu.length / 2] ^= (byte) (pdu[0] == 7 ? 1 : 0);
            return pdu;
          };
      assertThatThrownBy(() -> digested.blocks().read(0, new byte[9], 0, 9))
          .hasMessageContaining("damaged");

      tap.towardsHost = pdu -> pdu[0] == 7 ? new byte[0] : pdu;
      assertThatThrownBy(() -> plain.blocks().read(0, new byte[9], 0, 9))
          .hasMessageContaining("out of sequence");
    }
  }

  @Test
  void whatCannotBeReachedIsNamed() throws IOException {
    assertThatThrownBy(() -> open(tap.url() + "/nqn.other"))
        .hasMessageContaining("no such subsystem");
    assertThatThrownBy(() -> open("nvme-tcp://127.0.0.1:99999"))
        .hasMessageContaining("not of the form");
    assertThatThrownBy(
            () ->
                Session.open(
                    SessionOptions.DEFAULT.withDrive(tap.url()).withProfile("paper", List.of())))
        .hasMessageContaining("give them to serve");
    tap.towardsHost = _ -> "HTTP/1.1 400 Bad Request\r\n".getBytes(UTF_8);
    assertThatThrownBy(() -> open(tap.url()))
        .hasMessage("cannot connect to " + tap.url() + ": it does not speak NVMe/TCP");
  }

  private static Stats writeAndSearch(Session session, long address, Random random)
      throws IOException {
    byte[] text = text(random);
    List<Long> found = new ArrayList<>();
    session.blocks().write(address, text, false);
    session.blocks().flush();

    Stats stats = search(session, address, found);

    assertThat(found)
        .isNotEmpty()
        .isEqualTo(
            Pattern.compile("needle")
                .matcher(new String(text, ISO_8859_1))
                .results()
                .map(match -> (long) match.start())
                .toList());
    return stats;
  }

  private static byte[] text(Random random) {
    byte[] text = "hay\n".repeat(REGION_BYTES / 4).getBytes(UTF_8);
    random
        .ints(2000, 0, REGION_BYTES - 6)
        .forEach(at -> System.arraycopy("needle".getBytes(UTF_8), 0, text, at, 6));
    return text;
  }

  private static Stats search(Session session, long address, List<Long> offsets)
      throws IOException {
    try (Results<String> results =
        session.search(
            program(),
            List.of(Input.ranges(List.of(new ByteRange(address, REGION_BYTES)), "")).iterator())) {
      long offset = 0;
      for (Results.Event event = results.next();
          event != Results.Event.DONE;
          event = results.next()) {
        assertThat(event).isNotEqualTo(Results.Event.FAILED);
        if (event == Results.Event.RECORD && results.type() == RegexRecords.MATCH) {
          offset += results.payload().number();
          offsets.add(offset);
          offset += "needle".length();
        }
      }
      return results.stats();
    }
  }

  private static ProgramImage program() {
    return RegexCompiler.compile(
            List.of("needle".getBytes(UTF_8)),
            RegexOptions.of(Dialect.FIXED, false),
            Report.ALL_MATCHES)
        .toImage();
  }

  private static Session open(String url) throws DriveException {
    return Session.open(SessionOptions.DEFAULT.withDrive(url));
  }
}
