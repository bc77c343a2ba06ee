package io.registor.device.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.device.model.Workload;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these cases a bar ends a line. */
class TraceReaderTest {
  private static final List<String> EXPECTED = List.of("0 READ 4096 512", "2000 WRITE 0 8192");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "500 0 8 1 1|2500 3 0 16 0",
        "2007 web server trace|time dev lba size type||  500\t0 8 1 R|# a remark|2500 3 0 16 W||",
        "1.5 0 8 1 1|1.502 0 0 16 0",
        "128166372003061629,hm,1,Read,4096,512,41286|128166372003061649,hm,1,Write,0,8192,3|",
        "Timestamp,Hostname,DiskNumber,Type,Offset,Size,ResponseTime|\"10\", \"h m\",1,READ,4096,512,1|30;h;1;write;0;8192;1",
        "Captured on Monday|FIO Version 3 iolog|0 /a b add|7 /a b READ 4096 512|9 /a b write 0 8192|10 /a b close",
        "fio version 3 iolog|7 f read 4096 512|fio version 2 iolog|f wait 99 0|fio version 3 iolog|5 f read 4096 512|7 f write 0 8192"
      })
  void readsTracesHoweverTheyWereSaved(String trace) throws IOException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      String text = trace.replace("|", end);
      String marked = (char) 0xfeff + text;
      for (byte[] bytes :
          List.of(
              text.getBytes(UTF_8),
              marked.getBytes(UTF_8),
              marked.getBytes(StandardCharsets.UTF_16LE),
              gzip(text))) {
        assertThat(read(bytes).stream().distinct()).isEqualTo(EXPECTED);
      }
    }
  }

  @Test
  void waitsAddUpAndTimeNeverRunsBackwards() throws IOException {
    assertThat(
            read(
                "fio version 2 iolog|f wait 100 0|f trim 0 999999999999|f wait 150 0|f datasync 0 0"))
        .containsExactly("100000 TRIM 0 999999999999", "250000 FLUSH 0 0");
    assertThat(read("10 0 0 1 1|30 0 0 1 1|5 0 0 1 1")).endsWith("20 READ 0 512", "20 READ 0 512");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      value = {
        "1 0 8 1 1||2 0 8 1 ~ line 3: DiskSim has 5 fields",
        "1 0 8 1 1|time dev lba size type ~ line 2: expected a time, not 'time'",
        "x 0 8 1 1 ~ line 1: expected a time",
        "1 0 -8 1 1 ~ line 1: expected an offset, not '-8'",
        "1 0 9223372036854775807 1 1 ~ line 1: expected an offset",
        "1 0 8 0 1 ~ line 1: expected a length above 0",
        "1 0 8 999999 1 ~ line 1: expected a length above 0 and up to 64 MiB",
        "1 0 8 1 7 ~ line 1: expected 0 (write) or 1 (read)",
        "1 0 8 1 1|1e30 0 8 1 1 ~ line 2: more than three years",
        "1,h,0,Erase,0,512,1 ~ line 1: expected Read or Write",
        "fio version 4 iolog ~ line 1: only fio's",
        "fio version 2 iolog|f read 0 ~ line 2: expected a file",
        "fio version 3 iolog|1 f wait 100 0 ~ line 2: expected read, write",
        "|Dear diary ~ line 2: not a DiskSim",
        "|| ~ the trace has no requests"
      })
  void namesTheBadLine(String trace, String message) {
    assertThatThrownBy(() -> read(trace))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void saysThatGzipIsCutShortOrCorrupt() throws IOException {
    byte[] packed = gzip("1 0 8 1 1\n2 0 8 1 1\n");
    for (int length = 2; length < packed.length; length++) {
      byte[] cut = Arrays.copyOf(packed, length);
      assertThatThrownBy(() -> read(cut))
          .hasMessageMatching("line [1-3]: the gzip data is cut short");
    }
    packed[packed.length - 1]++;
    assertThatThrownBy(() -> read(packed))
        .hasMessageMatching("line [1-3]: the gzip data is corrupt");
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(UTF_8));
    }
    return packed.toByteArray();
  }

  private static List<String> read(String trace) throws IOException {
    return read(trace.replace("|", "\r\n").getBytes(UTF_8));
  }

  private static List<String> read(byte[] bytes) throws IOException {
    List<String> requests = new ArrayList<>();
    try (TraceReader reader = new TraceReader(new ByteArrayInputStream(bytes), null, 0)) {
      for (Workload.Arrival next = reader.next(); next != null; next = reader.next()) {
        requests.add(
            next.atNanos()
                + " "
                + next.request().kind()
                + " "
                + next.request().address()
                + " "
                + next.request().bytes());
      }
    }
    return requests;
  }
}
