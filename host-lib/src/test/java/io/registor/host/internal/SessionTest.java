package io.registor.host.internal;

import static io.registor.host.internal.SessionOptions.Placement.DRIVE_ONLY;
import static io.registor.host.internal.SessionOptions.Placement.HOST_ONLY;
import static io.registor.host.internal.SessionOptions.Placement.PREFER_DRIVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.host.DriveException;
import io.registor.host.Stats;
import io.registor.host.internal.SessionOptions.Placement;
import io.registor.protocol.program.ProgramImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(60)
class SessionTest {
  @TempDir Path folder;

  @Test
  void failuresKeepTheirPlaceAndGrepsWording() throws IOException {
    List<Input<String>> inputs =
        List.of(
            Input.file(folder.resolve("absent"), "absent"),
            file("one", "a\n"),
            Input.file(folder, "folder"),
            Input.failed(new IOException("too deep"), "walk"),
            Input.stream(bytes("a\n"), "pipe"),
            file("empty", ""));
    try (Session session = Rows.open(DRIVE_ONLY, 2)) {
      assertThat(String.join("|", Rows.rest(Rows.search(session, inputs))))
          .isEqualTo(
              "begin absent|failed: No such file or directory|begin one|0:a|end|"
                  + "begin folder|failed: Is a directory|begin walk|failed: too deep|begin pipe|"
                  + "failed: a pipe or stream has no blocks in the drive, and the fallback is"
                  + " turned off|begin empty|end");
    }
  }

  @ParameterizedTest
  @EnumSource
  void truncationFailsThatFileAloneAndAnAppendIsNoChange(Placement placement) throws IOException {
    List<Input<String>> inputs =
        List.of(file("cut", "a\n".repeat(99)), file("grown", "b\n".repeat(99)));
    try (Session session = Rows.open(placement, 2, "feed.bytes=8", "feed.in_flight=1")) {
      Results<String> results = Rows.search(session, inputs);
      assertThat(Rows.next(results)).isEqualTo("begin cut");
      file("cut", "");
      for (String event = ""; !event.startsWith("failed"); ) {
        event = Rows.next(results);
        assertThat(event).matches("\\d+:a|failed: file truncated during the search");
      }
      assertThat(Rows.next(results)).isEqualTo("begin grown");
      Files.writeString(folder.resolve("grown"), "c\n", StandardOpenOption.APPEND);
      assertThat(Rows.rest(results)).hasSize(100).endsWith("196:b", "end");
    }
  }

  @Test
  void aLargeProgramTravelsInPiecesOrFallsBack() throws IOException {
    ProgramImage program = ProgramImage.of(99, new byte[2_500_000]);
    List<Input<String>> inputs = List.of(file("f", "a\n"));
    try (Session roomy = Rows.open(DRIVE_ONLY, 1);
        Session small = Rows.open(PREFER_DRIVE, 1, "engine.program_bytes=99");
        Session strict = Rows.open(DRIVE_ONLY, 1, "engine.program_bytes=99")) {
      assertThat(Rows.rest(roomy.search(program, inputs.iterator()))).contains("0:a");
      Results<String> results = small.search(program, inputs.iterator());
      assertThat(Rows.rest(results)).contains("0:a");
      assertThat(results.stats().ranOn()).isEqualTo(Stats.Place.HOST);
      assertThat(results.stats().fallbackReason()).contains("program memory");
      assertThatThrownBy(strict.search(program, inputs.iterator())::next)
          .hasMessageContaining("program memory, and the fallback is turned off");
    }
  }

  @Test
  void aBusyEngineSendsTheDataAcrossTheLink() throws IOException {
    List<Input<String>> inputs = List.of(file("f", "!\n" + "a".repeat(50_000)));
    try (Session session = Rows.open(PREFER_DRIVE, 2, "engine.searches=1")) {
      Results<String> first = Rows.search(session, inputs);
      Rows.next(first);
      Results<String> second = Rows.search(session, inputs);
      assertThat(Rows.rest(second)).containsExactly("begin f", "0:!", "end");
      assertThat(Rows.rest(first)).containsExactly("0:!", "end");

      assertThat(second.stats().fallbackReason()).contains("busy");
      assertThat(second.stats().bytesToHost()).isGreaterThan(50_000);
      // Six completions; a STREAM, a row and an END record; the report.
      int reportBytes = ((SearchStats) first.stats()).report().encode().length;
      assertThat(first.stats().bytesToHost()).isEqualTo(6 * 16 + 3 + 4 + 5 + reportBytes);
      assertThat(first.stats().ranOn()).isEqualTo(Stats.Place.DRIVE);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PREFER_DRIVE", "HOST_ONLY"})
  void modelledTimeIgnoresThreadsEvenAfterAnEarlyStop(Placement placement) throws IOException {
    String rows = ("a".repeat(999) + "\n").repeat(500);
    List<Input<String>> inputs = List.of(file("a", rows + "!\n" + rows), file("b", rows));
    Set<Double> times = new HashSet<>();
    for (int threads = 1; threads <= 6; threads++) {
      try (Session session =
          Rows.open(placement, threads, "feed.bytes=65536", "engine.slice_bytes=4096")) {
        Results<String> results = Rows.search(session, inputs);
        for (int i = 0; i < (placement == HOST_ONLY ? 1006 : 700); i++) {
          Rows.next(results);
        }
        results.close();
        times.add(results.stats().modelSeconds());
      }
    }
    assertThat(times).hasSize(1).doesNotContain(0.0);
  }

  @Test
  void aPipeIsAnsweredAndStoppedWhileItIsStillOpen() throws IOException {
    Pipe pipe = Pipe.open();
    try (Session session = Rows.open(PREFER_DRIVE, 2);
        Pipe.SinkChannel writer = pipe.sink();
        InputStream reader = Channels.newInputStream(pipe.source())) {
      Results<String> results =
          Rows.search(session, List.of(Input.stream(reader, "pipe"), file("f", "z")));
      writer.write(ByteBuffer.wrap(new byte[] {'a', '\n', '!'}));
      assertThat(List.of(Rows.next(results), Rows.next(results))).endsWith("0:a");
      writer.write(ByteBuffer.wrap(new byte[] {'\n'}));
      assertThat(Rows.rest(results)).containsExactly("2:!", "end", "begin f", "0:z", "end");
      assertThat(results.stats().ranOn()).isEqualTo(Stats.Place.BOTH);
    }
  }

  @Test
  void closingEndsAWaitForAPipe() throws IOException {
    Pipe pipe = Pipe.open();
    try (Session session = Rows.open(PREFER_DRIVE, 2);
        InputStream reader = Channels.newInputStream(pipe.source())) {
      Results<String> results = Rows.search(session, List.of(Input.stream(reader, "pipe")));
      results.beforeWaiting(() -> new Thread(results::close).start());
      assertThat(Rows.rest(results)).containsExactly("begin pipe");
    } finally {
      pipe.sink().close();
    }
  }

  @Test
  void aReadErrorFollowsTheResultsBeforeIt() throws IOException {
    InputStream closed = InputStream.nullInputStream();
    closed.close();
    Input<String> input = Input.stream(new SequenceInputStream(bytes("a\n"), closed), "s");
    try (Session session = Rows.open(PREFER_DRIVE, 2)) {
      assertThat(Rows.rest(Rows.search(session, List.of(input))))
          .containsExactly("begin s", "0:a", "failed: Stream closed");
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFileThatClaimsNoBytesIsReadToItsEnd() throws IOException {
    try (Session session = Rows.open(PREFER_DRIVE, 1)) {
      Results<String> results =
          Rows.search(session, List.of(Input.file(Path.of("/proc/self/status"), "p")));
      assertThat(Rows.rest(results).get(1)).startsWith("0:Name:");
      assertThat(results.stats().fallbackReason()).contains("size");
    }
  }

  @Test
  void endlessInputsArePulledABoundedWayAheadAndShareFeeds() throws IOException {
    Input<String> input = file("f", "a\n");
    AtomicInteger pulled = new AtomicInteger();
    Stream<Input<String>> endless = Stream.generate(() -> input).peek(i -> pulled.addAndGet(1));
    try (Session session = Rows.open(DRIVE_ONLY, 2)) {
      Results<String> results = session.search(QuoteEngine.PROGRAM, endless.iterator());
      for (int i = 0; i < 3 * 2000; i++) {
        Rows.next(results);
      }
      assertThat(pulled.get()).isBetween(2000, 2128);
      assertThat(results.stats().commands()).isLessThan(150);
    }
  }

  @Test
  void aClosedSessionOrAnInterruptNeverLooksLikeTheEnd() throws IOException {
    List<Input<String>> inputs = List.of(file("f", "a\n"));
    Results<String> abandoned;
    try (Session session = Rows.open(PREFER_DRIVE, 1)) {
      abandoned = Rows.search(session, inputs);
      Rows.next(abandoned);
      Results<String> interrupted = Rows.search(session, inputs);
      Thread.currentThread().interrupt();
      assertThatThrownBy(interrupted::next).hasMessage("the search was interrupted");
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThatThrownBy(abandoned::next).hasMessage("the drive is closed");
  }

  @Test
  void aBugInTheDriveKeepsItsCause() throws IOException {
    IllegalStateException bug = new IllegalStateException("a bug");
    try (Session session =
        Session.open(
            SessionOptions.DEFAULT,
            image -> {
              throw bug;
            })) {
      assertThatThrownBy(Rows.search(session, List.of(file("f", "a")))::next)
          .isInstanceOf(DriveException.class)
          .hasRootCause(bug);
    }
  }

  private Input<String> file(String name, String text) throws IOException {
    return Input.file(Files.writeString(folder.resolve(name), text), name);
  }

  private static InputStream bytes(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }
}
