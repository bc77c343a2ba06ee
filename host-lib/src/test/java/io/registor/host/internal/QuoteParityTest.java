package io.registor.host.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.registor.host.Stats;
import io.registor.host.internal.SessionOptions.Placement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** State that depends on all earlier bytes survives slices, feeds and a hand-over. */
@Timeout(60)
class QuoteParityTest {
  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void mixedInputsGiveTheSameRowsWhereverTheyRun(int seed) throws IOException {
    Random random = new Random(seed * 0x9e3779b97f4a7c15L);
    Placement placement = seed % 3 == 0 ? Placement.HOST_ONLY : Placement.PREFER_DRIVE;
    try (Session session = Rows.open(Arrangements.tinyDrive(random, placement))) {
      List<Input<String>> inputs = new ArrayList<>();
      List<String> expected = new ArrayList<>();
      for (int i = 0; i < 10; i++) {
        byte[] text = text(random, "aaab,,\"\n\n\0\0!", random.nextInt(4) * random.nextInt(150));
        String tag = "input" + i;
        Path file = folder.resolve(tag);
        inputs.add(
            switch (random.nextInt(4)) {
              case 0 -> Input.file(Files.write(file, text), tag);
              case 1 -> Input.stream(Arrangements.trickle(text, random), tag);
              default -> Input.ranges(Arrangements.scatter(text, random, session, file), tag);
            });
        expected.addAll(Rows.expected(tag, text));
      }
      Results<String> results = Rows.search(session, inputs);
      List<String> events = new ArrayList<>();
      if (seed % 3 == 1) {
        for (int count = random.nextInt(expected.size()); count > 0; count--) {
          events.add(Rows.next(results));
        }
        results.moveToHost("a test");
      }
      events.addAll(Rows.rest(results));
      assertThat(events).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aStreamMovesFromDriveToHostHalfWay(int seed) throws IOException {
    Random random = new Random(seed * 0x9e3779b97f4a7c15L);
    byte[] text = text(random, "aab,\"\n\n\0", 2000);
    text[0] = '\n';
    try (Session session = Rows.open(Arrangements.tinyDrive(random, Placement.PREFER_DRIVE))) {
      Path image = folder.resolve("image");
      Input<String> input = Input.ranges(Arrangements.scatter(text, random, session, image), "t");
      Results<String> results = Rows.search(session, List.of(input));
      List<String> events = new ArrayList<>(List.of(Rows.next(results), Rows.next(results)));
      results.moveToHost("a test");
      events.addAll(Rows.rest(results));

      assertThat(events).isEqualTo(Rows.expected("t", text));
      assertThat(results.stats().ranOn()).isEqualTo(Stats.Place.BOTH);
      assertThat(results.stats().fallbackReason()).isEqualTo("a test");
      assertThat(results.stats().bytesSearched()).isEqualTo(text.length);
    }
  }

  private static byte[] text(Random random, String alphabet, int length) {
    byte[] text = new byte[length];
    for (int i = 0; i < length; i++) {
      text[i] = (byte) alphabet.charAt(random.nextInt(alphabet.length()));
    }
    return text;
  }
}
