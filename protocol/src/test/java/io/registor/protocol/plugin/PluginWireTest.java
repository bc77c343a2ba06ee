package io.registor.protocol.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.result.RecordWriter;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The bytes are worked out from docs/wire.md. */
class PluginWireTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

  @Test
  void aProgramIsANameAndArguments() throws InvalidProgramException {
    PluginProgram program = new PluginProgram("wc", Map.of("n", "é"));

    assertThat(program.toImage().bytes()).isEqualTo(image("02 77 63 01 01 6e 02 c3 a9").bytes());
    assertThat(PluginProgram.fromImage(program.toImage())).isEqualTo(program);
  }

  @Test
  void aDamagedProgramIsRefused() {
    for (String body :
        List.of("", "02 77", "01 77", "01 ff 00", "01 77 00 00", "01 77 02 00 00 00 00")) {
      assertThatThrownBy(() -> PluginProgram.fromImage(image(body)), body)
          .isInstanceOf(InvalidProgramException.class);
    }
  }

  @Test
  void argumentsAreLimited() throws InvalidProgramException {
    Map<String, String> many = new HashMap<>();
    while (many.size() < 64) {
      many.put("k" + many.size(), "");
    }
    for (Map<String, String> most : List.of(many, Map.of("k", "v".repeat((1 << 20) - 2)))) {
      ProgramImage image = new PluginProgram("e", most).toImage();
      assertThat(PluginProgram.fromImage(image).arguments()).isEqualTo(most);

      Map<String, String> more = new HashMap<>(most);
      more.put("x", "");
      assertThatThrownBy(() -> new PluginProgram("e", more)).hasMessageContaining("at most");
    }
  }

  @Test
  void recordsDescribeThemselves() {
    RecordWriter out = new RecordWriter(1000);
    PluginRecords.writeColumns(List.of("a", "b", "c", "d"), out);
    PluginRecords.writeResult(new Object[] {null, -2L, 2.0, new byte[] {'x'}}, out);

    assertThat(HEX.formatHex(out.take()))
        .isEqualTo(
            "10 09 04 01 61 01 62 01 63 01 64 11 10 00 01 03 02 80 80 80 80 80 80 80 80 40 03 01 78");
  }

  private static ProgramImage image(String body) {
    return ProgramImage.of(5, HEX.parseHex(body));
  }
}
