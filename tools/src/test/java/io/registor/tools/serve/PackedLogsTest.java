package io.registor.tools.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.github.luben.zstd.Zstd;
import io.registor.tools.Run;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.Inflater;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every search gives one answer for real logs, however they are stored and wherever they lie. */
class PackedLogsTest {
  private static final Path LOGS = Path.of("../../shared/data/corpora/logs");
  private static final String RULE =
      "PARTITION ip PATTERN (missing missing) DEFINE missing AS (status = 404)";

  @TempDir static Path folder;

  @BeforeAll
  static void copyLogs() throws IOException {
    assumeTrue(Files.isDirectory(LOGS), "the shared logs are missing");
    try (DirectoryStream<Path> logs = Files.newDirectoryStream(LOGS, "*.{log,gz}")) {
      for (Path log : logs) {
        String name = log.getFileName().toString();
        byte[] stored = Files.readAllBytes(log);
        byte[] text =
            name.endsWith(".gz")
                ? new GZIPInputStream(new ByteArrayInputStream(stored)).readAllBytes()
                : stored;
        ByteArrayOutputStream gzip = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(gzip)) {
          out.write(text);
        }
        Map<String, byte[]> copies =
            Map.of(
                "plain",
                text,
                "gzip",
                name.endsWith(".gz") ? stored : gzip.toByteArray(),
                "zstd",
                Zstd.compress(text));
        for (Map.Entry<String, byte[]> copy : copies.entrySet()) {
          Files.write(
              Files.createDirectories(folder.resolve(copy.getKey()))
                  .resolve(name.replace(".gz", "")),
              copy.getValue());
        }
      }
    }
    Files.writeString(folder.resolve("words"), "Exception\nfailed\nGooglebot\n");
  }

  static List<List<String>> searches() {
    return List.of(
        List.of("grep", "--decompress", "-rnbE", "ERROR|Exception| 404 "),
        List.of("dict", "-d", "../words", "*"),
        List.of("query", "SELECT url, COUNT(*) WHERE status = 404 GROUP BY url", "*_access.log"),
        List.of("query", "SELECT _file, _line, Content WHERE Level = 'WARN'", "*.csv"),
        List.of("events", "-e", RULE, "*_access.log"));
  }

  @ParameterizedTest
  @MethodSource("searches")
  void plainGzipAndZstdAgreeEmbeddedAndServed(List<String> search) throws IOException {
    Run expected = Run.of(folder.resolve("plain"), Run.UTF8, "", search);
    assertThat(expected.status()).as(expected.err()).isZero();
    assertThat(expected.out().lines()).hasSizeGreaterThan(10);
    for (String packing : List.of("plain", "gzip", "zstd")) {
      Path copy = folder.resolve(packing);
      try (FolderDaemon daemon = new FolderDaemon(copy)) {
        List<String> remote = new ArrayList<>(search);
        remote.addAll(List.of("--no-fallback", "--drive", daemon.url()));

        assertThat(Run.of(copy, Run.UTF8, "", search)).as(packing).isEqualTo(expected);
        assertThat(Run.of(copy, Run.UTF8, "", remote)).as("served " + packing).isEqualTo(expected);
      }
    }
  }

  @Test
  void aTruncatedArchiveIsCountedUpToTheDamageAndTheOthersWhole() throws IOException {
    byte[] packed = Files.readAllBytes(folder.resolve("gzip/apache_access.log"));
    byte[] cut = Arrays.copyOf(packed, packed.length / 2);
    Files.write(folder.resolve("cut"), cut);
    Inflater inflater = new Inflater(true);
    int headerBytes =
        10 + ((cut[3] & 8) == 0 ? 0 : new String(cut, 10, 99, ISO_8859_1).indexOf(0) + 1);
    inflater.setInput(cut, headerBytes, cut.length - headerBytes);
    byte[] text = new byte[8 << 20];
    assertThatCode(() -> inflater.inflate(text)).doesNotThrowAnyException();
    long lines = new String(text, ISO_8859_1).chars().filter(next -> next == '\n').count();

    Run grep = Run.in(folder, "grep", "--decompress", "-c", "", "cut", "zstd/apache_access.log");
    Run query = Run.in(folder, "query", "SELECT COUNT(*)", "cut", "zstd/apache_access.log");

    assertThat(grep.out()).isEqualTo("cut:" + lines + "\nzstd/apache_access.log:10000\n");
    assertThat(query.out()).endsWith("\n" + (lines + 10_000) + "\n");
    for (Run run : List.of(grep, query)) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).containsOnlyOnce("cut: unexpected end of gzip data");
    }
  }
}
