package io.registor.tools.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.registor.tools.process.Output;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class JsonWriterTest {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  @Provide
  Arbitrary<byte[]> edgesOfUtf8AndJson() {
    return Arbitraries.of(
            0, 8, 10, 0x1f, 0x22, 0x5c, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xe0,
            0xed, 0xef, 0xf0, 0xf4, 0xf5)
        .map(Integer::byteValue)
        .array(byte[].class)
        .ofMaxSize(4);
  }

  @Property(seed = "1", tries = 20_000)
  void dataIsTextExactlyWhenItIsUtf8(@ForAll("edgesOfUtf8AndJson") byte[] data) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Output out = new Output(bytes);
    new JsonWriter(out).data(data, 0, data.length);
    out.flush();

    String text = new String(data, UTF_8);
    JsonNode expected =
        Arrays.equals(text.getBytes(UTF_8), data)
            ? MAPPER.createObjectNode().put("text", text)
            : MAPPER.createObjectNode().put("bytes", Base64.getEncoder().encodeToString(data));
    assertThat(MAPPER.readTree(bytes.toByteArray())).isEqualTo(expected);
  }
}
