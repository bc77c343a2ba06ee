package io.registor.regex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.registor.protocol.regex.RegexProgram;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PatternCasesTest {
  @ParameterizedTest(name = "-{0} {1} on {2}")
  @MethodSource("matches")
  void findsWhatGnuGrepFinds(String flags, String pattern, String text, String spans) {
    RegexProgram program = Programs.compile(List.of(bytes(pattern)), Programs.options(flags));
    assertThat(Programs.matches(program, bytes(text))).isEqualTo(spans);
  }

  @ParameterizedTest(name = "-{0} {1}")
  @MethodSource("errors")
  void saysWhatIsWrongAndWhere(String flags, String pattern, int column, String reason) {
    assertThatExceptionOfType(PatternException.class)
        .isThrownBy(() -> Programs.compile(pattern, flags))
        .withMessageContaining(reason)
        .withMessageEndingWith(" at column " + column);
  }

  static List<Arguments> matches() throws IOException {
    return rows("/matches.tsv");
  }

  static List<Arguments> errors() throws IOException {
    return rows("/errors.tsv");
  }

  private static List<Arguments> rows(String resource) throws IOException {
    try (InputStream in = PatternCasesTest.class.getResourceAsStream(resource)) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .map(line -> Arguments.of((Object[]) line.split("\t", -1)))
          .toList();
    }
  }

  private static byte[] bytes(String escaped) {
    String[] pieces = escaped.split("%", -1);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(pieces[0].getBytes(UTF_8));
    for (int index = 1; index < pieces.length; index++) {
      bytes.write(Integer.parseInt(pieces[index], 0, 2, 16));
      bytes.writeBytes(pieces[index].substring(2).getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
