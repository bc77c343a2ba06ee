package io.registor.tools.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class OsTextTest {
  @Property(seed = "1")
  void anyBytesSurvive(@ForAll byte[] bytes) {
    assertThat(OsText.encode(OsText.decode(bytes))).isEqualTo(bytes);
  }

  @Example
  void aCharacterThatEndsLikeAnEscapeIsNone() {
    String text = "💩�";
    assertThat(OsText.encode(text)).isEqualTo(text.getBytes(UTF_8));
    assertThat(OsText.decode(text.getBytes(UTF_8))).isEqualTo(text);
  }
}
