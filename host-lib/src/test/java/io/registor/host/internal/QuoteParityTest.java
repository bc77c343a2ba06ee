package io.registor.host.internal;

import static org.assertj.core.api.Assertions.assertThat;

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

/** State that depends on all earlier bytes survives slices and feeds. */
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
      assertThat(Rows.rest(Rows.search(session, inputs))).isEqualTo(expected);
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
