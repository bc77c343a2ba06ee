package io.registor.host.plugin;

import static io.registor.host.plugin.Probe.NUMBER;
import static io.registor.host.plugin.Probe.atEnd;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.host.Fidelity;
import io.registor.host.PluginResult;
import io.registor.host.Program;
import io.registor.host.Registor;
import io.registor.host.Search;
import io.registor.host.Stats;
import io.registor.plugin.Column;
import io.registor.plugin.Computation;
import io.registor.plugin.Emitter;
import io.registor.plugin.Parameter;
import io.registor.plugin.Pass;
import io.registor.plugin.Plugin;
import io.registor.protocol.vendor.ProfileLog;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class PluginTest {
  private static final Program<PluginResult> PROBE = Program.plugin("probe", Map.of());
  private static final Column TEXT = Column.of("text", Column.Type.TEXT);
  private static final int SIZE = 5000;

  @TempDir Path folder;
  private final byte[] data = new byte[SIZE];
  private Path file;

  @BeforeEach
  void writeFile() throws IOException {
    new Random(1).nextBytes(data);
    file = Files.write(folder.resolve("data"), data);
  }

  @Test
  void bothKindsSeeEveryByteInOrderHoweverTheyAreRun() throws IOException {
    Path empty = Files.createFile(folder.resolve("empty"));
    Path packed = folder.resolve("data.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write(data);
    }
    List<Object> once = new ArrayList<>();
    IntStream.range(0, SIZE).filter(at -> data[at] < 0).forEach(at -> once.add((long) at));
    List<Object> twice = new ArrayList<>(once);
    twice.addAll(once);

    for (Computation<?> computation : List.of(highBytesInOrder(), new HighBytesInParallel())) {
      for (int sliceBytes : new int[] {7, 4096, 1 << 20}) {
        for (Fidelity fidelity : Fidelity.values()) {
          try (Registor drive =
              with(computation)
                  .threads(fidelity == Fidelity.FAST ? 4 : 2)
                  .fidelity(fidelity)
                  .set("engine.slice_bytes", sliceBytes)
                  .set("engine.result_buffer_bytes", 200)
                  .set("feed.bytes", 3000)
                  .open()) {
            assertThat(numbers(drive.search(PROBE, List.of(file, empty, packed)))).isEqualTo(twice);
            assertThat(numbers(drive.search(PROBE, new ByteArrayInputStream(data))))
                .isEqualTo(once);
          }
        }
      }
    }
  }

  @Test
  void valuesKeepTheirTypes() throws IOException {
    String longest = "é".repeat(32 << 10);
    Computation<?> computation =
        atEnd(
            out -> {
              out.emit(Long.MIN_VALUE, -0.5f, "a,\"b\"\n€");
              out.emit((byte) -1, Double.NaN, new byte[] {'x', (byte) 0xff});
              out.emit(null, null, null);
              out.emit(Long.MAX_VALUE, 1e300, CharBuffer.wrap(longest));
              out.emit(0, 3, "");
            },
            1,
            NUMBER,
            Column.of("real", Column.Type.REAL),
            TEXT);
    try (Registor drive = with(computation).open()) {
      List<PluginResult> results = all(drive.search(PROBE, List.of(file)));

      assertThat(results.getFirst().file()).isEqualTo(file);
      assertThat(results.getFirst().values().keySet()).containsExactly("n", "real", "text");
      assertThat(
              results.stream()
                  .<List<Object>>map(result -> new ArrayList<>(result.values().values())))
          .containsExactly(
              List.of(Long.MIN_VALUE, -0.5, "a,\"b\"\n€"),
              List.of(-1L, Double.NaN, "x\ufffd"),
              Arrays.asList(null, null, null),
              List.of(Long.MAX_VALUE, 1e300, longest),
              List.of(0L, 3.0, ""));
      assertThat(results.get(1).bytes("text")).containsExactly('x', 0xff);
      assertThat(results.get(2).bytes("text")).isNull();
      assertThatThrownBy(() -> results.get(1).bytes("n")).hasMessage("there is no text column 'n'");
    }
  }

  @Test
  void theStatedCostDrivesTheModel() throws IOException {
    for (int sliceBytes : new int[] {33, 1 << 20}) {
      Stats slow = cost(100.25, 777, sliceBytes);
      assertThat(slow.engineCycles()).hasValue(501_250 + 777);
      assertThat(slow.bottleneck()).isEqualTo("engine.plugin");
      assertThat(slow.modelSeconds()).isBetween(0.502027, 0.503);

      Stats free = cost(0, 0, sliceBytes);
      assertThat(free.engineCycles()).hasValue(Math.ceilDiv(SIZE, 3));
      assertThat(free.bottleneck()).isEqualTo("engine.bus");
    }
  }

  @Test
  void aChargeForAnEmptyFileTakesTimeToo() throws IOException {
    Files.write(file, new byte[0]);

    assertThat(cost(1, 1_000_000, 4096).modelSeconds()).isBetween(1.0, 1.01);
  }

  @Test
  void settingsReachTheDriveAndTheFallback() throws IOException {
    Parameter<Long> width = Parameter.number("width", 4, 1, 64, "");
    Parameter<Boolean> twice = Parameter.flag("twice", false, "");
    Parameter<String> label = Parameter.text("label", null, "");
    Plugin plugin =
        new Probe(
            "probe",
            List.of(twice, label),
            List.of(width),
            given ->
                atEnd(
                    out ->
                        out.emit(given.get(width) * (given.get(twice) ? 2 : 1), given.get(label)),
                    1,
                    NUMBER,
                    TEXT));
    Program<PluginResult> program = Program.plugin("probe", Map.of("twice", "TRUE", "label", "=ü"));
    try (Registor drive = Registor.builder().plugin(plugin).set("plugin.probe.width", 9).open()) {
      Search<PluginResult> inDrive = drive.search(program, List.of(file));
      assertThat(all(inDrive)).hasToString("[{n=18, text==ü}]");
      assertThat(inDrive.stats().profile()).containsEntry("plugin.probe.width", 9L);
      assertThat(all(drive.search(program, new ByteArrayInputStream(data))))
          .hasToString("[{n=18, text==ü}]");

      assertFails(drive, PROBE, "probe's argument label must be given");
      assertFails(
          drive,
          Program.plugin("probe", Map.of("label", "", "twice", "2")),
          "probe's argument twice takes true or false, not '2'");
      assertFails(
          drive,
          Program.plugin("probe", Map.of("width", "1")),
          "probe has no argument 'width'; it takes twice, label");
      assertFails(
          drive, Program.plugin("a\nb", Map.of()), "unknown engine 'a b'; the engines are probe");
    }
    assertThatThrownBy(() -> Registor.builder().plugin(plugin).set("plugin.probe.width", 65).open())
        .hasMessage("plugin.probe.width takes a whole number from 1 to 64, not '65'");
  }

  @Test
  void aFaultFailsItsFileAlone() throws IOException {
    Map<String, Probe.Ending> faults =
        Map.of(
            "probe: not a PNG",
            _ -> {
              throw new IOException("not a\nPNG");
            },
            "probe failed: java.lang.StackOverflowError",
            _ -> {
              throw new StackOverflowError();
            },
            "a result has 1 values for 2 columns",
            out -> out.emit(1),
            "the INTEGER column n cannot hold a java.lang.Double",
            out -> out.emit(1.0, ""),
            "a result has at most 65536 bytes of text",
            out -> out.emit(1, new byte[65_537]),
            "a charge is from 0 to 1000000000000 cycles, not -1",
            out -> out.charge(-1),
            "an emitter works only within the calls of its own pass",
            out ->
                CompletableFuture.runAsync(() -> out.emit(1, ""), Thread::startVirtualThread)
                    .join());
    for (Map.Entry<String, Probe.Ending> fault : faults.entrySet()) {
      AtomicLong files = new AtomicLong();
      Probe.Ending ending =
          out -> {
            out.emit(files.incrementAndGet(), "");
            if (files.get() == 1) {
              fault.getValue().finish(out);
            }
          };
      try (Registor drive = with(atEnd(ending, 1, NUMBER, TEXT)).decompress(false).open();
          Search<PluginResult> search = drive.search(PROBE, List.of(file, file))) {
        Iterator<PluginResult> results = search.iterator();
        assertThat(results.next().values()).containsEntry("n", 1L);
        assertThatThrownBy(results::next)
            .hasMessageStartingWith(file + ": probe")
            .hasMessageEndingWith(fault.getKey());
        assertThat(results.next().values()).containsEntry("n", 2L);
      }
    }
  }

  @Test
  void aWrongDescriptionIsRefused() throws IOException {
    Column[] most =
        IntStream.range(0, 65)
            .mapToObj(n -> Column.of("c" + n, Column.Type.REAL))
            .toArray(Column[]::new);
    String columns = "probe: it must have from 1 to 64 columns, whose names differ";
    Map<Computation<?>, String> refusals =
        Map.of(
            atEnd(_ -> {}, 1),
            columns,
            atEnd(_ -> {}, 1, most),
            columns,
            atEnd(_ -> {}, 1, NUMBER, NUMBER),
            columns,
            atEnd(_ -> {}, Double.NaN, NUMBER),
            "probe: its cycles for a byte must be from 0 to 1000000, not NaN");
    for (Map.Entry<Computation<?>, String> refusal : refusals.entrySet()) {
      try (Registor drive = with(refusal.getKey()).open()) {
        assertFails(drive, PROBE, refusal.getValue());
      }
    }
    List<Parameter<?>> signed = List.of(Parameter.number("n", 0, -1, 1, ""));
    assertThatThrownBy(() -> open(new Probe("p", List.of(), signed, _ -> null)))
        .hasMessageEndingWith("plugin.p.n must be a flag, or a number from 0 to 2147483647");
    assertThatThrownBy(() -> open(new Probe("p", signed, signed, _ -> null)))
        .hasMessageEndingWith("p declares n twice");
    assertThatThrownBy(() -> open(new Probe("a.b", List.of(), List.of(), _ -> null)))
        .hasMessageEndingWith("unlike 'a.b'");
    assertThatThrownBy(() -> open(new Probe(null, List.of(), List.of(), _ -> null)))
        .hasMessageEndingWith("NullPointerException: the name is null");
  }

  @Test
  void theMostProfileKeysFitTheLogPage() throws IOException {
    List<Parameter<?>> keys = new ArrayList<>();
    while (keys.size() < 128) {
      keys.add(
          Parameter.number(
              "k%031d".formatted(keys.size()), Integer.MAX_VALUE, 0, Integer.MAX_VALUE, ""));
    }
    Plugin plugin = new Probe("p".repeat(32), List.of(), keys, _ -> null);
    try (Registor drive = Registor.builder().plugin(plugin).open();
        Search<?> search = drive.search(Program.regex("a"), List.of(file))) {
      ProfileLog log = new ProfileLog("€".repeat(200), search.stats().profile());
      assertThat(ProfileLog.decode(log.encode())).isEqualTo(log);
    }

    keys.add(Parameter.flag("more", true, ""));
    assertThatThrownBy(() -> open(plugin)).hasMessageEndingWith("with 128 profile keys in all");
  }

  @Test
  void theWidestResultFitsARecord() throws IOException {
    Column[] columns =
        IntStream.range(0, 64)
            .mapToObj(n -> n == 0 ? TEXT : Column.of("c" + n, Column.Type.INTEGER))
            .toArray(Column[]::new);
    Object[] values = new Object[64];
    Arrays.fill(values, Long.MIN_VALUE);
    values[0] = "x".repeat(65_536);
    try (Registor drive = with(atEnd(out -> out.emit(values), 1, columns)).open()) {
      assertThat(all(drive.search(PROBE, List.of(file))).getFirst().values().values())
          .containsExactly(values);
    }
  }

  @Test
  void endlessResultsWaitForTheHostAndHoldNoWorker() throws Exception {
    AtomicLong emitted = new AtomicLong();
    CompletableFuture<RuntimeException> unwound = new CompletableFuture<>();
    Probe.Ending endless =
        out -> {
          try {
            while (true) {
              out.emit(emitted.getAndIncrement());
            }
          } catch (RuntimeException e) {
            unwound.complete(e);
          }
        };
    try (Registor drive =
        with(atEnd(endless, 1, NUMBER)).threads(1).set("engine.result_buffer_bytes", 1000).open()) {
      try (Search<PluginResult> search = drive.search(PROBE, List.of(file))) {
        Iterator<PluginResult> results = search.iterator();
        for (long expected = 0; expected < 10_000; expected++) {
          assertThat(results.next().values()).containsEntry("n", expected);
        }
        assertThat(drive.registerSyncRead(Files.writeString(folder.resolve("a"), "a"), "a"))
            .hasSize(1);
        assertThat(emitted.get()).isLessThan(12_000);
      }
      assertThat(unwound.get()).isInstanceOf(CancellationException.class);
    }
  }

  @Test
  void aPassThatHangsLetsItsWorkerGoWhenTheSearchIsClosed() throws Exception {
    CountDownLatch entered = new CountDownLatch(1);
    CompletableFuture<Void> released = new CompletableFuture<>();
    Probe.Ending hanging =
        _ -> {
          entered.countDown();
          released.join();
        };
    try (Registor drive = with(atEnd(hanging, 1, NUMBER)).threads(1).open()) {
      Search<PluginResult> search = drive.search(PROBE, List.of(file));
      CompletableFuture<List<PluginResult>> results =
          CompletableFuture.supplyAsync(() -> all(search), Thread::startVirtualThread);
      entered.await();
      search.close();

      assertThat(results.get()).isEmpty();
      assertThat(drive.registerSyncRead(Files.writeString(folder.resolve("a"), "a"), "a"))
          .hasSize(1);
    } finally {
      released.complete(null);
    }
  }

  @Test
  void aSlowPassHoldsNoWorkerAndKeepsItsBytes() throws Exception {
    CountDownLatch entered = new CountDownLatch(1);
    CompletableFuture<Void> released = new CompletableFuture<>();
    Computation<?> slow =
        new Probe.Simple(
            List.of(NUMBER),
            1,
            out ->
                bytes -> {
                  entered.countDown();
                  released.join();
                  while (bytes.hasRemaining()) {
                    out.emit(bytes.get());
                  }
                });
    try (Registor drive =
        with(slow)
            .threads(1)
            .set("engine.slice_bytes", 500)
            .set("engine.result_buffer_bytes", 1000)
            .open()) {
      Search<PluginResult> search = drive.search(PROBE, List.of(file));
      CompletableFuture<List<Object>> results =
          CompletableFuture.supplyAsync(() -> numbers(search), Thread::startVirtualThread);
      entered.await();
      assertThat(drive.registerSyncRead(Files.writeString(folder.resolve("a"), "a"), "a"))
          .hasSize(1);
      released.complete(null);

      assertThat(results.get())
          .isEqualTo(IntStream.range(0, SIZE).mapToObj(at -> (long) data[at]).toList());
    } finally {
      released.complete(null);
    }
  }

  @Test
  void configureAndBeginMayComplainInALine() throws IOException {
    Plugin unready =
        new Probe(
            "probe",
            List.of(),
            List.of(),
            _ -> {
              throw new IOException("no model");
            });
    try (Registor drive = Registor.builder().plugin(unready).open()) {
      assertFails(drive, PROBE, "probe: no model");
    }
    Probe.Maker<Emitter, Pass<ByteBuffer>> failing =
        _ -> {
          throw new IOException("no room");
        };
    try (Registor drive = with(new Probe.Simple(List.of(NUMBER), 1, failing)).open()) {
      assertFails(drive, PROBE, file + ": probe: no room");
    }
  }

  /** On a clock of 1 MHz and a bus of 3 bytes. */
  private Stats cost(double cyclesPerByte, long charge, int sliceBytes) throws IOException {
    try (Registor drive =
        with(atEnd(out -> out.charge(charge), cyclesPerByte, NUMBER))
            .fidelity(Fidelity.CYCLE)
            .set("engine.clock_mhz", 1)
            .set("engine.bus_bytes", 3)
            .set("engine.slice_bytes", sliceBytes)
            .open()) {
      Search<PluginResult> search = drive.search(PROBE, List.of(file));
      assertThat(all(search)).isEmpty();
      return search.stats();
    }
  }

  private void assertFails(Registor drive, Program<PluginResult> program, String message) {
    assertThatThrownBy(() -> all(drive.search(program, List.of(file, file))))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessage(message);
  }

  private static Registor.Builder with(Computation<?> computation) {
    return Registor.builder().plugin(Probe.of("probe", computation));
  }

  private static void open(Plugin plugin) throws IOException {
    Registor.builder().plugin(plugin).open().close();
  }

  private static List<PluginResult> all(Search<PluginResult> search) {
    try (search) {
      List<PluginResult> results = new ArrayList<>();
      search.forEach(results::add);
      return results;
    }
  }

  private static List<Object> numbers(Search<PluginResult> search) {
    return all(search).stream().map(result -> result.values().get("n")).toList();
  }

  private static Computation<?> highBytesInOrder() {
    return new Probe.Simple(
        List.of(NUMBER),
        1,
        out -> {
          long[] offset = {0};
          return bytes -> {
            for (; bytes.hasRemaining(); offset[0]++) {
              if (bytes.get() < 0) {
                out.emit(offset[0]);
              }
            }
          };
        });
  }

  private static final class HighBytesInParallel implements Computation<long[]> {
    @Override
    public List<Column> columns() {
      return List.of(NUMBER);
    }

    @Override
    public double cyclesPerByte() {
      return 1;
    }

    @Override
    public long[] scan(ByteBuffer bytes, long offset) {
      // It must not harm the worker's next read.
      Thread.currentThread().interrupt();
      return LongStream.range(0, bytes.capacity())
          .filter(at -> bytes.get((int) at) < 0)
          .map(at -> offset + at)
          .toArray();
    }

    @Override
    public Pass<long[]> begin(Emitter out) {
      return offsets -> Arrays.stream(offsets).forEach(out::emit);
    }
  }
}
