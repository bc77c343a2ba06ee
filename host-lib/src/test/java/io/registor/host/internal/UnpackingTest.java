package io.registor.host.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import io.registor.host.Fidelity;
import io.registor.host.Match;
import io.registor.host.Program;
import io.registor.host.Registor;
import io.registor.host.Search;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A packed file gives the results of its text, wherever its borders fall. */
class UnpackingTest {
  private static final Program<Match> NUMBERS = Program.regex("\\d*7\\b");

  @TempDir Path folder;

  static byte[] gzip(byte[] text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(text);
    }
    return packed.toByteArray();
  }

  @Test
  void anyMixOfFilesGivesTheResultsOfTheirText() throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      List<Path> plain = new ArrayList<>();
      List<Path> packed = new ArrayList<>();
      long textBytes = 0;
      long storedBytes = 0;
      for (int index = random.nextInt(7); index >= 0; index--) {
        byte[] text = lines(random, random.nextInt(60));
        byte[] stored = inMembers(text, random.nextInt(3), random);
        plain.add(Files.write(folder.resolve(index + ".txt"), text));
        packed.add(Files.write(folder.resolve(index + ".any"), stored));
        textBytes += text.length;
        storedBytes += stored.length;
      }
      Registor.Builder builder =
          Registor.builder()
              .decompress(true)
              .threads(1 + random.nextInt(3))
              .set("feed.bytes", 1 + random.nextInt(seed % 2 == 0 ? 9 : 900))
              .set("engine.slice_bytes", 1 + random.nextInt(200))
              .set("engine.result_buffer_bytes", 1 + random.nextInt(99))
              .set("engine.program_bytes", seed % 5 == 0 ? 1 : 1 << 20)
              .fidelity(seed % 3 == 0 ? Fidelity.CYCLE : Fidelity.FAST);
      try (Registor drive = builder.open();
          Search<Match> search = drive.search(NUMBERS, packed)) {
        assertThat(transcript(search))
            .as("seed %d", seed)
            .isEqualTo(transcript(drive.search(NUMBERS, plain)));
        assertThat(search.stats().bytesUnpacked()).isEqualTo(textBytes);
        assertThat(search.stats().bytesSearched()).isEqualTo(storedBytes);
        assertThat(transcript(drive.search(NUMBERS, Files.newInputStream(packed.getFirst()))))
            .isEqualTo(transcript(drive.search(NUMBERS, plain.subList(0, 1))));
      }
    }
  }

  @Test
  void aGzipHeaderMayHaveEveryOptionalField() throws IOException {
    byte[] member = gzip("17\n".getBytes(UTF_8));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    member[3] = 0x1e;
    packed.write(member, 0, 10);
    packed.writeBytes(new byte[] {2, 0, 0, 0, 'n', 0, 'c', 0, 0, 0});
    packed.write(member, 10, member.length - 10);
    packed.writeBytes(new byte[9]);

    assertThat(search(packed.toByteArray())).containsExactly("1 0 17", "1 0 7");
  }

  @ParameterizedTest
  @CsvSource({
    "1, cut, unexpected end of gzip",
    "2, cut, unexpected end of zstd",
    "1, flip, corrupt gzip",
    "2, flip, corrupt zstd",
    "1, garbage, trailing garbage",
    "2, garbage, corrupt zstd"
  })
  void damageGivesTheResultsBeforeItAndThenAnError(int packing, String damage, String cause)
      throws IOException {
    byte[] text = lines(new Random(1), 60_000);
    byte[] packed = pack(text, packing);
    List<String> whole = search(text);
    if (damage.equals("flip")) {
      packed[packed.length - 1] ^= 1;
    } else {
      packed =
          Arrays.copyOf(packed, damage.equals("cut") ? packed.length * 3 / 4 : packed.length + 9);
      Arrays.fill(
          packed, packed.length - (damage.equals("cut") ? 0 : 9), packed.length, (byte) 'x');
    }

    List<String> found = search(packed);

    int before = found.size() - 2;
    assertThat(found.subList(0, before)).isEqualTo(whole.subList(0, before));
    assertThat(before).isGreaterThan(damage.equals("cut") ? whole.size() / 2 : whole.size() - 9);
    assertThat(found.get(before)).contains("first: " + cause);
    assertThat(found.getLast()).as("the next file").isEqualTo("1 0 7");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aLineLongerThanWhatIsKeptIsUnpackedAgain(int packing) throws IOException {
    byte[] text = ("a\n17 " + "x".repeat(20 << 20) + " 27\n37\n").getBytes(UTF_8);

    assertThat(search(pack(text, packing))).hasSize(4).isEqualTo(search(text));
  }

  @Test
  @Timeout(60)
  void anArchiveOfAHundredGigabytesShowsItsFirstResultAndCanBeCancelled() throws IOException {
    byte[] frame = Zstd.compress("x\n".repeat(5_000_000).getBytes(UTF_8));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    packed.writeBytes(Zstd.compress("7\n".getBytes(UTF_8)));
    for (int count = 0; count < 10_000; count++) {
      packed.writeBytes(frame);
    }
    Path file = Files.write(folder.resolve("bomb"), packed.toByteArray());

    try (Registor drive =
            Registor.builder().decompress(true).set("engine.slice_bytes", 65536).open();
        Search<Match> search = drive.search(NUMBERS, List.of(file))) {
      assertThat(search.iterator().next().text()).isEqualTo("7");
    }
  }

  @Test
  void theUnpackersRateBoundsTheModelledTime() throws IOException {
    byte[] text = lines(new Random(1), 60_000);
    Path file = Files.write(folder.resolve("f"), gzip(text));
    try (Registor drive = Registor.builder().decompress(true).set("unpack.mb_per_s", 10).open();
        Search<Match> search = drive.search(NUMBERS, List.of(file))) {
      transcript(search);

      assertThat(search.stats().bottleneck()).isEqualTo("unpacker");
      assertThat(search.stats().modelSeconds()).isBetween(text.length / 1e7, text.length / 0.95e7);
    }
  }

  /** Searches these bytes, and then a file with one match. */
  private List<String> search(byte[] stored) throws IOException {
    List<Path> files =
        List.of(
            Files.write(folder.resolve("first"), stored),
            Files.writeString(folder.resolve("next"), "7"));
    try (Registor drive = Registor.builder().decompress(true).open()) {
      return transcript(drive.search(NUMBERS, files));
    }
  }

  private static List<String> transcript(Search<Match> search) {
    List<String> lines = new ArrayList<>();
    for (Iterator<Match> matches = search.iterator(); ; ) {
      try {
        if (!matches.hasNext()) {
          return lines;
        }
        Match match = matches.next();
        lines.add(match.line() + " " + match.offset() + " " + match.text());
      } catch (UncheckedIOException e) {
        lines.add(e.getMessage());
      }
    }
  }

  private static byte[] lines(Random random, int count) {
    // The first bytes of zstd's magic numbers must not hold plain text up.
    StringBuilder text = new StringBuilder(List.of("", "(", "P*M").get(random.nextInt(3)));
    for (int line = 0; line < count; line++) {
      text.append(random.nextInt(1 << 30)).append(random.nextBoolean() ? "\n" : " ");
    }
    return text.toString().getBytes(UTF_8);
  }

  private static byte[] inMembers(byte[] text, int packing, Random random) throws IOException {
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    if (packing == 2 && random.nextBoolean()) {
      stored.writeBytes(new byte[] {0x53, 0x2a, 0x4d, 0x18, 1, 0, 0, 0, 9});
    }
    int from = 0;
    do {
      int to = Math.min(text.length, from + random.nextInt(300));
      stored.writeBytes(pack(Arrays.copyOfRange(text, from, to), packing));
      from = to;
    } while (from < text.length);
    return stored.toByteArray();
  }

  private static byte[] pack(byte[] text, int packing) throws IOException {
    if (packing < 2) {
      return packing == 0 ? text : gzip(text);
    }
    try (ZstdCompressCtx context = new ZstdCompressCtx()) {
      return context.setChecksum(true).compress(text);
    }
  }
}
