package io.registor.host.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.engine.ByteSource;
import io.registor.engine.CycleLog;
import io.registor.engine.Engine;
import io.registor.engine.Hardware;
import io.registor.engine.Simulation;
import io.registor.engine.Slice;
import io.registor.host.Stats;
import io.registor.host.internal.QuoteEngine.Partial;
import io.registor.host.internal.QuoteEngine.State;
import io.registor.host.internal.SessionOptions.Placement;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.result.RecordWriter;
import io.registor.protocol.vendor.SearchMode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hardware may find out only from a file's first bytes that it cannot search it. */
@Timeout(60)
class DeclinedStreamTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"0, 7, HOST", "0, 9999, HOST", "2, 7, BOTH", "2, 9999, BOTH", "5, 50, BOTH"})
  void theHostGoesOnFromTheDeclinedFile(int declined, int feedBytes, Stats.Place place)
      throws IOException {
    List<Input<String>> inputs = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (int index = 0; index < 6; index++) {
      String name = "f" + index;
      byte[] text = ((index == declined ? "{" : "") + (name + "\n").repeat(20)).getBytes(UTF_8);
      inputs.add(
          index == 4
              ? Input.stream(new ByteArrayInputStream(text), name)
              : Input.file(Files.write(folder.resolve(name), text), name));
      inputs.add(Input.failed(new IOException("lost"), "gap"));
      expected.addAll(Rows.expected(name, text));
      expected.addAll(List.of("begin gap", "failed: lost"));
    }
    try (Session session = open(Placement.PREFER_DRIVE, feedBytes)) {
      Results<String> results = Rows.search(session, inputs);

      assertThat(Rows.rest(results)).isEqualTo(expected);
      assertThat(results.stats().ranOn()).isEqualTo(place);
      assertThat(results.stats().fallbackReason())
          .contains(declined < 4 ? "HAWK splits only" : "pipe");
    }
  }

  @Test
  void withoutTheFallbackTheSearchFailsWithTheReason() throws IOException {
    Path file = Files.writeString(folder.resolve("f"), "{\n");
    try (Session session = open(Placement.DRIVE_ONLY, 99)) {
      assertThatThrownBy(() -> Rows.rest(Rows.search(session, List.of(Input.file(file, "f")))))
          .hasMessage(Status.HAWK_FORMAT.description() + ", and the fallback is turned off");
    }
  }

  private static Session open(Placement placement, int feedBytes) throws IOException {
    return Session.open(
        SessionOptions.DEFAULT
            .withProfile("default", List.of("feed.bytes=" + feedBytes))
            .withMode(new SearchMode(true, true, false, 1))
            .withPlacement(placement),
        _ -> new Choosy(false));
  }

  /** Its hardware declines what starts with a brace. */
  private static final class Choosy
      implements Engine<State, Partial>, Engine.Worker<State, Partial>, Simulation {
    private final QuoteEngine rows = new QuoteEngine();
    private final boolean hardware;

    Choosy(boolean hardware) {
      this.hardware = hardware;
    }

    @Override
    public Progress commit(
        State state, Slice slice, Partial partial, ByteSource source, RecordWriter out)
        throws IOException {
      StatusException.require(!hardware || slice.bytes()[0] != '{', Status.HAWK_FORMAT);
      return rows.commit(state, slice, partial, source, out);
    }

    @Override
    public Simulation simulate(Hardware unused) {
      return new Choosy(true);
    }

    @Override
    public Engine<?, ?> engine() {
      return this;
    }

    @Override
    public CycleLog takeLog() {
      return new CycleLog(List.of(), 0, List.of(), "none", List.of());
    }

    @Override
    public void scan(Slice slice, Partial partial) {
      rows.scan(slice, partial);
    }

    @Override
    public Progress finish(State state, ByteSource source, RecordWriter out) throws IOException {
      return rows.finish(state, source, out);
    }

    @Override
    public Worker<State, Partial> newWorker(long memoryBytes) {
      return this;
    }

    @Override
    public State newState() {
      return rows.newState();
    }

    @Override
    public Partial newPartial() {
      return rows.newPartial();
    }

    @Override
    public long retainedFrom(State state) {
      return rows.retainedFrom(state);
    }
  }
}
