package io.registor.host.agreement;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.host.internal.Input;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.host.internal.SessionOptions;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Report;
import io.registor.protocol.regex.Report.Binary;
import io.registor.protocol.regex.Report.Detail;
import io.registor.protocol.result.PayloadReader;
import io.registor.regex.Dialect;
import io.registor.regex.RegexCompiler;
import io.registor.regex.RegexOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A regex search's results, against bytes written out from {@code docs/wire.md}. */
class RecordBytesTest {
  @ParameterizedTest
  @CsvSource({
    "LINES, 11:020263 10:0001786178 13:000164 1b:01000000",
    "MARKED_LINES, 11:020263 14:000103 18:78 19:00000161 18:78 1a: 13:000164 1b:01010000",
    "LINE_COUNT, 1b:01000000"
  })
  void areAsTheFormatSays(Detail detail, String expected) throws IOException {
    int context = detail == Detail.LINE_COUNT ? Report.NO_CONTEXT : 1;
    Report report =
        new Report(detail, false, true, Report.UNLIMITED, context, context, Binary.TEXT);
    RegexProgram program =
        RegexCompiler.compile(
            List.of(new byte[] {'a'}), RegexOptions.of(Dialect.PERL, false), report);
    Input<String> input =
        Input.stream(new ByteArrayInputStream("b\nc\nxax\nd".getBytes(UTF_8)), "");
    StringJoiner records = new StringJoiner(" ");

    try (Session session = Session.open(SessionOptions.DEFAULT);
        Results<String> results = session.search(program.toImage(), List.of(input).iterator())) {
      assertThat(results.next()).isEqualTo(Results.Event.BEGIN);
      while (results.next() == Results.Event.RECORD) {
        PayloadReader payload = results.payload();
        int from = payload.position();
        records.add(
            "%02x:%s"
                .formatted(
                    results.type(),
                    HexFormat.of().formatHex(payload.bytes(), from, from + payload.remaining())));
      }
    }

    assertThat(records).hasToString(expected);
  }
}
