package io.registor.protocol.dict;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.protocol.program.FieldReader;
import io.registor.protocol.program.FieldWriter;
import io.registor.protocol.program.InvalidProgramException;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class KeyTableTest {
  @Test
  void agreesWithAHashMapWhereverTheBytesLie() throws InvalidProgramException {
    Random random = new Random(1);
    Map<String, Integer> expected = new HashMap<>();
    KeyTable table = new KeyTable();
    for (int round = 0; round < 20_000; round++) {
      byte[] bytes = new byte[random.nextInt(20)];
      for (int index = 0; index < bytes.length; index++) {
        bytes[index] = (byte) -random.nextInt(2);
      }
      int to = random.nextInt(bytes.length + 1);
      int from = random.nextInt(to + 1);
      String key = new String(bytes, from, to - from, ISO_8859_1);
      assertThat(table.indexOf(bytes, from, to)).isEqualTo(expected.getOrDefault(key, -1));
      expected.putIfAbsent(key, expected.size());
      assertThat(table.intern(bytes, from, to)).isEqualTo(expected.get(key));
    }
    FieldWriter out = new FieldWriter();
    table.keys().write(out);
    KeyTable read = new KeyTable(Keys.read(new FieldReader(out.toBytes(), 0)));
    expected.forEach(
        (key, index) ->
            assertThat(read.indexOf(key.getBytes(ISO_8859_1), 0, key.length())).isEqualTo(index));
  }
}
