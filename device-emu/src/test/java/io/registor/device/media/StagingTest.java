package io.registor.device.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StagingTest {
  private static final int POSITION = 7;
  private static final int FROM = 3;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 16_383, 16_384, 16_385, 262_143, 262_144, 262_145, 600_000})
  void readsUpToTheEndOfAFileThatGivesLittleAtATime(int length) throws IOException {
    Random random = new Random(length);
    for (int available : new int[] {0, length / 2, length, length + 1}) {
      byte[] file = new byte[POSITION + available];
      random.nextBytes(file);
      Staging.Source source =
          (buffer, position) -> {
            int most = Math.min(buffer.remaining(), file.length - (int) position);
            int count = random.nextBoolean() ? most : Math.min(most, 1 + random.nextInt(5000));
            buffer.put(file, (int) position, count);
            return count == 0 ? -1 : count;
          };
      byte[] target = new byte[FROM + length + 1];
      byte[] expected = target.clone();
      System.arraycopy(file, POSITION, expected, FROM, Math.min(length, available));

      int count = Staging.read(source, POSITION, target, FROM, length);

      assertThat(count).isEqualTo(Math.min(length, available));
      assertThat(target).isEqualTo(expected);
    }
  }
}
