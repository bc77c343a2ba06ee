package io.registor.tools.dict;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.hankcs.algorithm.AhoCorasickDoubleArrayTrie;
import io.registor.device.Backing;
import io.registor.device.Drive;
import io.registor.device.profile.Profile;
import io.registor.device.tcp.Target;
import io.registor.engine.BuiltInEngines;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.host.Hit;
import io.registor.host.Lexicon;
import io.registor.host.Program;
import io.registor.host.Registor;
import io.registor.host.Search;
import io.registor.host.Stats;
import io.registor.tools.Run;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Every hit of a long word list, beside another library's, in this process and over NVMe/TCP. */
class PeerAgreementTest {
  private static final Path WORDS = Path.of("/usr/share/dict/american-english-huge");

  @TempDir Path folder;

  @Test
  void theWordsOfALog() throws Exception {
    byte[] text = Files.readAllBytes(Path.of("../examples/app.log"));
    compare(
        Stream.of(new String(text, ISO_8859_1).split("\\W+", -1))
            .filter(word -> !word.isEmpty())
            .distinct()
            .toList(),
        text);
  }

  /** About 21 million hits. The property is the path of twain.txt.gz. */
  @Test
  @EnabledIfSystemProperty(named = "registor.twain", matches = ".+")
  void allOfEnglishInTwain() throws Exception {
    String given = System.getProperty("registor.twain");
    try (InputStream text = new GZIPInputStream(Files.newInputStream(Path.of(given)))) {
      compare(Files.readAllLines(WORDS, ISO_8859_1), text.readAllBytes());
    }
  }

  private void compare(List<String> words, byte[] text) throws Exception {
    long[] expected = theirHits(words, text);
    Path list = Files.write(folder.resolve("words"), words, ISO_8859_1);
    Path file = Files.write(Files.createDirectory(folder.resolve("files")).resolve("text"), text);
    Program<Hit> program = Program.dictionary(Lexicon.builder().add(list).build());

    assertThat(expected.length).isGreaterThan(text.length / 20);
    try (Registor drive = Registor.open()) {
      assertThat(Arrays.mismatch(ourHits(drive, program, file), expected)).isEqualTo(-1);
    }
    assumeTrue(
        Run.in(folder, "drive", "create", "drive", "--size=64M", "--from=files").status() == 0,
        "mke2fs is needed");
    try (Backing backing = Backing.open(folder.resolve("drive"), false);
        SearchRuntime runtime = new SearchRuntime(2, 64 << 20);
        Drive drive =
            Drive.start(
                backing.parts(
                    Profile.of("default", List.of()), runtime, BuiltInEngines.LOADER, false));
        Target target =
            Target.start(
                drive, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), _ -> {});
        Registor client = Registor.open("nvme-tcp://127.0.0.1:" + target.address().getPort())) {
      assertThat(Arrays.mismatch(ourHits(client, program, Path.of("/text")), expected))
          .isEqualTo(-1);
    }
  }

  private static long[] theirHits(List<String> words, byte[] text) {
    Map<String, Integer> lines = new TreeMap<>();
    words.forEach(word -> lines.put(word, lines.size() + 1));
    AhoCorasickDoubleArrayTrie<Integer> trie = new AhoCorasickDoubleArrayTrie<>();
    trie.build(lines);
    LongStream.Builder hits = LongStream.builder();
    trie.parseText(
        new String(text, ISO_8859_1),
        (AhoCorasickDoubleArrayTrie.IHit<Integer>)
            (start, end, line) -> hits.add(pack(start, end, line)));
    return hits.build().sorted().toArray();
  }

  /** In the order in which they come. */
  private static long[] ourHits(Registor drive, Program<Hit> program, Path file)
      throws IOException {
    LongStream.Builder hits = LongStream.builder();
    try (Search<Hit> search = drive.search(program, List.of(file))) {
      search.forEach(hit -> hits.add(pack(hit.start(), hit.end(), hit.entryLine())));
      assertThat(search.stats().ranOn()).isEqualTo(Stats.Place.DRIVE);
    }
    return hits.build().toArray();
  }

  private static long pack(long start, long end, int line) {
    return start << 32 | (end - start) << 24 | line;
  }
}
