package io.registor.host.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PipeBufferTest {
  @Test
  void unreleasedBytesStayReadableFarPastItsMemory() throws IOException {
    Random random = new Random(1);
    byte[] text = new byte[20_000];
    random.nextBytes(text);
    InputStream in = Arrangements.trickle(text, random);
    PipeBuffer buffer = new PipeBuffer(16, 3);
    int released = 0;
    while (buffer.fillFrom(in)) {
      int size = (int) buffer.size();
      byte[] kept = new byte[size - released];
      buffer.read(released, kept, 0, kept.length);
      assertThat(kept).isEqualTo(Arrays.copyOfRange(text, released, size));
      if (random.nextInt(20) == 0) {
        released = random.nextBoolean() ? size : random.nextInt(released, size);
        buffer.release(released);
      }
    }
    assertThat(buffer.size()).isEqualTo(text.length);
    buffer.release(Long.MAX_VALUE);
  }
}
