package io.registor.tools.process;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

class OutputTest {
  @Property(seed = "1", tries = 200)
  void aNumberMayFallOnTheEdgeOfTheBuffer(
      @ForAll @IntRange(min = 131_040, max = 131_080) int before,
      @ForAll @LongRange(min = 0) long number) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Output out = new Output(bytes);
    out.write("x".repeat(before).getBytes(US_ASCII));
    out.number(number, 5);
    long position = out.position();
    out.flush();
    assertThat(bytes.toString(US_ASCII)).isEqualTo("x".repeat(before) + "%5d".formatted(number));
    assertThat(position).isEqualTo(bytes.size());
  }
}
