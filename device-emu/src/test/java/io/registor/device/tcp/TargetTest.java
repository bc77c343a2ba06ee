package io.registor.device.tcp;

import static io.registor.device.tcp.RawHost.command;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.device.Drive;
import io.registor.device.DriveParts;
import io.registor.device.media.Media;
import io.registor.device.profile.Profile;
import io.registor.device.tcp.RawHost.Answer;
import io.registor.device.tcp.RawHost.Received;
import io.registor.engine.BuiltInEngines;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.protocol.program.ProgramImage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class TargetTest {
  private static final int ENABLE = 0x460001;
  private static final byte[] NONE = new byte[0];

  /** Two MiB in memory, which counts its flushes. */
  private static final class Memory implements Media {
    final byte[] bytes = new byte[2 << 20];
    final AtomicInteger flushes = new AtomicInteger();

    @Override
    public long capacityBytes() {
      return bytes.length;
    }

    @Override
    public void read(long address, byte[] target, int from, int length) {
      System.arraycopy(bytes, (int) address, target, from, length);
    }

    @Override
    public boolean isWritable() {
      return true;
    }

    @Override
    public void write(long address, byte[] source) {
      System.arraycopy(source, 0, bytes, (int) address, source.length);
    }

    @Override
    public void flush() {
      flushes.incrementAndGet();
    }
  }

  private final Memory media = new Memory();
  private final SearchRuntime runtime = new SearchRuntime(1, 1 << 20);
  private final Drive drive =
      Drive.start(
          new DriveParts(
              Profile.of("default", List.of()),
              media,
              runtime,
              BuiltInEngines.LOADER,
              System::nanoTime));
  private final List<RawHost> hosts = new ArrayList<>();
  private Target target;
  private RawHost admin;
  private int controller;

  @BeforeEach
  void start() throws IOException {
    target =
        Target.start(drive, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), _ -> {});
    enable(0);
  }

  @AfterEach
  void stop() throws IOException {
    for (RawHost host : hosts) {
      host.close();
    }
    target.close();
    drive.close();
    runtime.close();
  }

  @Test
  void discoveryNamesTheSubsystemAndServesNoBlocks() throws IOException {
    RawHost host = open(0);
    int id = (int) host.connect("nqn.2014-08.org.nvmexpress.discovery", 0, 0xffff, 0).result();
    host.configure(ENABLE);

    assertThat(host.run(command(2, 16, 3 << 16 | 0x70)).data().getLong(8)).isEqualTo(1);
    ByteBuffer entry = host.run(command(2, 2048, 511 << 16 | 0x70, 0, 1024)).data();
    assertThat(UTF_8.decode(entry).toString())
        .startsWith("\3\1\2")
        .contains(target.nqn(), "127.0.0.1", target.address().getPort() + "\0");
    assertThat(open(0).connect("nqn.2014-08.org.nvmexpress.discovery", 1, id, 0).status())
        .isEqualTo(0x182);
  }

  @Test
  void connectNamesTheFieldThatItRefuses() throws IOException {
    RawHost host = open(0);

    assertThat(host.run(command(2, 4096)).status()).isEqualTo(0x00c);
    assertThat(host.connect("nqn.other", 0, 0xffff, 0))
        .extracting(Answer::status, Answer::result)
        .containsExactly(0x182, 0x10100L);
    assertThat(host.connect(target.nqn(), 1, 999, 0).result()).isEqualTo(0x10010);
    assertThat(host.connect(target.nqn(), 17, controller, 0).result()).isEqualTo(42);
    assertThat(host.connect(target.nqn(), 1, controller, 0).status()).isZero();
    assertThat(open(0).connect(target.nqn(), 1, controller, 0).status()).isEqualTo(0x00c);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 0", "2, 7", "3, 31"})
  void dataComesInTheCapsuleOrWhenAskedAndGoesBackAligned(int digests, int alignment)
      throws IOException {
    RawHost io = new RawHost(target.address());
    hosts.add(io);
    assertThat(io.initialise(digests, alignment).header().get(11)).isEqualTo((byte) digests);
    io.connect(target.nqn(), 1, controller, 0);
    byte[] data = new byte[3 * 4096];
    new Random(1).nextBytes(data);

    assertThat(io.run(command(1, 4096, 5), Arrays.copyOf(data, 4096)).status()).isZero();
    int id = io.submit(command(1, 8192, 6, 0, 1), NONE);
    ByteBuffer request = io.receive().header();
    assertThat(
            List.of(
                (int) request.get(0),
                (int) request.getShort(8),
                request.getInt(12),
                request.getInt(16)))
        .containsExactly(9, id, 0, 8192);
    io.send(io.hostData(id, request.getShort(10), 0, Arrays.copyOfRange(data, 4096, 5000)));
    io.send(
        io.hostData(id, request.getShort(10), 904, Arrays.copyOfRange(data, 5000, data.length)));
    assertThat(io.answer())
        .extracting(Answer::id, Answer::status, Answer::head)
        .containsExactly(id, 0, 3);

    io.submit(command(2, data.length, 5, 0, 2), NONE);
    Received read = io.receive();
    assertThat(read.data()).isEqualTo(ByteBuffer.wrap(data));
    assertThat((read.header().get(3) & 0xff) % (4 * alignment + 4)).isZero();
  }

  @Test
  void aWrongCommandGetsAStatusAndAWrongDataDigestWritesNothing() throws IOException {
    RawHost io = open(3);
    io.connect(target.nqn(), 1, controller, 0);
    byte[] damaged = io.capsule(command(1, 4096), new byte[4096]);
    damaged[100] = 1;
    io.send(damaged);

    assertThat(io.answer().status()).isEqualTo(0x022);
    assertThat(media.bytes).containsOnly(0);
    assertThat(io.run(command(2, 4096, 512)).status()).isEqualTo(0x080);
    assertThat(io.run(command(2, 2 << 20, 0, 0, 511)).status()).isEqualTo(0x002);
    assertThat(io.run(command(1, 4096), new byte[100]).status()).isEqualTo(0x00f);
    assertThat(io.run(command(2, 4096), new byte[4096]).status()).isEqualTo(0x011);
    assertThat(io.run(command(0x7e, 0)).status()).isEqualTo(0x001);
    assertThat(io.run(command(2, 4096)).status()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "an unknown type, 0, 8, 1, 0",
    "a wrong header length, 2, 71, 1, 2",
    "a digest that was not agreed, 1, 1, 1, 1",
    "a length short of the header, 4, 8, 1, 4",
    "a negative length, 7, 128, 1, 4",
    "more than a capsule holds, 6, 100, 5, 0"
  })
  void aMalformedPduEndsOnlyItsOwnConnection(
      String fault, int offset, int value, int status, int field) throws IOException {
    RawHost good = io(1);
    RawHost bad = io(2);
    byte[] pdu = bad.capsule(command(0, 0), NONE);
    pdu[offset] = (byte) value;

    bad.send(pdu);

    ByteBuffer termination = bad.receive().header();
    assertThat(
            List.of(
                (int) termination.get(0), (int) termination.getShort(8), termination.getInt(10)))
        .as(fault)
        .containsExactly(3, status, field);
    assertThat(bad.isClosed()).isTrue();
    assertThat(good.run(command(0, 0)).status()).isZero();
  }

  @Test
  void aWrongHeaderDigestOrUnaskedDataEndsTheConnection() throws IOException {
    RawHost digested = open(1);
    byte[] pdu = digested.capsule(command(0, 0), NONE);
    pdu[50] = 1;
    digested.send(pdu);
    RawHost eager = io(1);
    int id = eager.submit(command(1, 4096), NONE);
    eager.send(eager.hostData(id, eager.receive().header().getShort(10), 0, new byte[4100]));

    assertThat(digested.receive().header().getShort(8)).isEqualTo((short) 3);
    assertThat(eager.receive().header().getShort(8)).isEqualTo((short) 4);
  }

  @Test
  void fuaAnAbsentCacheAndAShutdownFlush() throws IOException {
    RawHost io = io(1);
    io.run(command(1, 4096), new byte[4096]);
    assertThat(media.flushes).hasValue(0);
    io.run(command(1, 4096, 0, 0, 1 << 30), new byte[4096]);
    assertThat(media.flushes).hasValue(1);
    admin.run(command(9, 0, 6, 0));
    io.run(command(1, 4096), new byte[4096]);
    assertThat(media.flushes).hasValue(2);

    admin.configure(ENABLE | 1 << 14);

    assertThat(admin.property(0x1c).result()).isEqualTo(2 << 2 | 1);
    assertThat(media.flushes).hasValue(3);
  }

  @Test
  void anEventRequestWaitsUntilItIsAbortedOrAThresholdIsCrossed() throws IOException {
    int aborted = admin.submit(command(0x0c, 0), NONE);
    int waiting = admin.submit(command(0x0c, 0), NONE);
    assertThat(admin.run(command(8, 0, 999 << 16)).result()).isEqualTo(1);
    assertThat(admin.run(command(8, 0, aborted << 16)))
        .extracting(Answer::id, Answer::status)
        .containsExactly(aborted, 7);
    assertThat(admin.answer().result()).isZero();

    admin.run(command(9, 0, 0x0b, 2));
    admin.run(command(9, 0, 4, 250));

    assertThat(admin.answer())
        .extracting(Answer::id, Answer::result)
        .containsExactly(waiting, 0x020101L);
    assertThat(admin.run(command(2, 512, 127 << 16 | 2)).data().get(0)).isEqualTo((byte) 2);
    assertThat(admin.run(command(0x0a, 0, 4)).result()).isEqualTo(250);
    assertThat(admin.run(command(0x0a, 0, 1 << 8 | 4)).result()).isEqualTo(343);
  }

  @Test
  void aSearchBelongsToItsControllerUntilAReset() throws IOException {
    RawHost first = io(1);
    int search = (int) first.run(command(0x84, 0)).result();
    Supplier<ByteBuffer> read = () -> command(0x86, 10).putInt(8, search);
    assertThat(io(2).run(read.get()).status()).isZero();

    admin.configure(0);
    assertThat(first.isClosed()).isTrue();
    assertThat(admin.property(0x1c).result()).isZero();
    admin.configure(ENABLE);
    assertThat(io(1).run(read.get()).status()).isEqualTo(0x1c0);

    int another = (int) io(2).run(command(0x84, 0)).result();
    enable(0);
    assertThat(io(1).run(command(0x86, 10).putInt(8, another)).status()).isEqualTo(0x1c0);
  }

  @Test
  void oneHostCannotTakeTheWholeEngine() throws IOException {
    RawHost greedy = io(1);
    int opened = 0;
    for (int declaredBytes : new int[] {64 << 20, 100}) {
      while (greedy.run(command(0x81, 4).putInt(12, declaredBytes), new byte[4]).status() == 0) {
        opened++;
      }
    }
    enable(0);

    assertThat(opened).isEqualTo(48);
    assertThat(io(1).run(command(0x81, 4).putInt(12, 100), new byte[4]).status()).isZero();
  }

  @Test
  void theManualsProgramFindsItsLine() throws IOException {
    String manual = Files.readString(Path.of("../docs/wire.md"));
    String listing = manual.substring(manual.indexOf("```", manual.indexOf("### An example")) + 3);
    byte[] body =
        HexFormat.of()
            .parseHex(listing.substring(0, listing.indexOf("```")).replaceAll(" {2,}.*|\\s", ""));
    byte[] program = ProgramImage.of(ProgramImage.KIND_REGEX, body).bytes();
    System.arraycopy("x\nabc\n".getBytes(UTF_8), 0, media.bytes, 0, 6);
    RawHost io = io(1);

    int search =
        (int) io.run(command(0x81, program.length).putInt(12, program.length), program).result();
    byte[] feed =
        RawHost.buffer(32).putShort(4, (short) 1).putShort(6, (short) 1).putLong(24, 6).array();
    int length = (int) io.run(command(0x85, feed.length).putInt(8, search), feed).result();
    byte[] results = new byte[length];
    io.run(command(0x82, length).putInt(8, search)).data().get(results);

    assertThat(manual).contains("`" + HexFormat.ofDelimiter(" ").formatHex(results) + "`");
  }

  @Test
  void aSilentHostLosesItsQueues() throws IOException {
    enable(500);

    assertThat(io(1).isClosed()).isTrue();
    assertThat(admin.isClosed()).isTrue();
  }

  @Test
  void hostsThatNeverReadOrNeverSendTheirDataBlockNobody() throws IOException {
    for (int queue = 1; queue <= 15; queue++) {
      RawHost stalled = io(queue);
      for (int count = 0; count < 30; count++) {
        stalled.submit(command(1 + count % 2, 1 << 20, 0, 0, 255), NONE);
      }
    }

    assertThat(io(16).run(command(2, 1 << 20, 0, 0, 255)).status()).isZero();
    assertThat(target.sharedBuffers.availablePermits())
        .isGreaterThanOrEqualTo(Limits.SHARED_BUFFER_BYTES - 2 * 15 * Limits.BUFFER_BYTES);
  }

  @Test
  void idleConnectionsGiveWayToAHost() throws IOException {
    for (int count = 0; count < Limits.CONNECTIONS + 10; count++) {
      hosts.add(new RawHost(target.address()));
    }

    assertThat(io(1).run(command(0, 0)).status()).isZero();
    assertThat(target.figures().get("connections")).isEqualTo(Limits.CONNECTIONS);
  }

  @Test
  void connectionsToDiscoveryGiveWayToAHost() throws IOException {
    for (int count = 1; count < Limits.CONNECTIONS; count++) {
      assertThat(open(0).connect("nqn.2014-08.org.nvmexpress.discovery", 0, 0xffff, 0).status())
          .isZero();
    }

    assertThat(io(1).run(command(0, 0)).status()).isZero();
  }

  private void enable(int keepAliveMillis) throws IOException {
    admin = open(0);
    controller = (int) admin.connect(target.nqn(), 0, 0xffff, keepAliveMillis).result();
    assertThat(admin.configure(ENABLE).status()).isZero();
  }

  private RawHost io(int queueId) throws IOException {
    RawHost host = open(0);
    assertThat(host.connect(target.nqn(), queueId, controller, 0).status()).isZero();
    return host;
  }

  private RawHost open(int digests) throws IOException {
    RawHost host = new RawHost(target.address());
    hosts.add(host);
    host.initialise(digests, 0);
    return host;
  }
}
