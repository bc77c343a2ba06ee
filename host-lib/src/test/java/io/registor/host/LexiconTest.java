package io.registor.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class LexiconTest {
  @TempDir Path folder;

  @Test
  void hitsNameTheirFileDictionaryAndEntry() throws IOException {
    Path people = Files.writeString(folder.resolve("people"), "\nJohn Doe\n");
    Path text = Files.writeString(folder.resolve("text"), "JOHN  doe of Doe");
    Lexicon.builder()
        .add(people)
        .add("deer", List.of("doe"))
        .tokens()
        .ignoreCase()
        .build()
        .save(folder.resolve("saved"));
    Lexicon lexicon = Lexicon.builder().add(folder.resolve("saved")).build();

    try (Registor drive = Registor.builder().fallback(false).open();
        Search<Hit> hits = drive.search(Program.dictionary(lexicon), List.of(text));
        Search<EntryCount> counts =
            drive.search(Program.dictionaryCounts(lexicon), List.of(text))) {
      List<String> found = new ArrayList<>();
      hits.forEach(hit -> found.add(hit + "@" + hit.entryLine()));
      assertThat(found)
          .containsExactly(
              text + "\t0\t9\t" + people + "\tJohn Doe@2",
              text + "\t6\t9\tdeer\tdoe@1",
              text + "\t13\t16\tdeer\tdoe@1");
      assertThat(counts.iterator())
          .toIterable()
          .containsExactly(
              new EntryCount(text, people.toString(), "John Doe", 1),
              new EntryCount(text, "deer", "doe", 2));
    }
  }

  /** Forty entries start at each byte: more than a decoder keeps for a key. */
  @Test
  void moreHitsThanBytesStreamAndCanBeCancelled() throws IOException {
    Program<Hit> runs =
        Program.dictionary(IntStream.rangeClosed(1, 40).mapToObj("a"::repeat).toList());
    Path text = Files.writeString(folder.resolve("text"), "a".repeat(200_000));
    try (Registor drive = Registor.open()) {
      LongSummaryStatistics lengths = new LongSummaryStatistics();
      Search<Hit> all = drive.search(runs, List.of(text));
      all.forEach(hit -> lengths.accept(hit.end() - hit.start()));
      assertThat(lengths.getCount()).isEqualTo(40 * 200_000 - 39 * 40 / 2);
      assertThat(lengths.getSum())
          .isEqualTo(LongStream.rangeClosed(1, 40).map(n -> n * (200_001 - n)).sum());
      assertThat(all.stats().bytesToHost()).isLessThan(5 * 200_000);

      List<Hit> seen = new ArrayList<>();
      Search<Hit> some = drive.search(runs, List.of(text));
      some.forEach(
          hit -> {
            seen.add(hit);
            if (seen.size() == 3) {
              some.close();
            }
          });
      assertThat(seen).hasSize(3);
    }
  }

  @Test
  void aHitOfAPipeComesWithItsLine() throws IOException {
    for (Lexicon.Builder builder : List.of(Lexicon.builder(), Lexicon.builder().tokens())) {
      Program<Hit> program =
          Program.dictionary(builder.add("d", List.of("b c", "a much longer entry")).build());
      try (Registor drive = Registor.open();
          PipedOutputStream writer = new PipedOutputStream();
          Search<Hit> search = drive.search(program, new PipedInputStream(writer))) {
        writer.write("b c\n".getBytes(UTF_8));
        writer.flush();
        assertThat(search.iterator().next().entry()).isEqualTo("b c");
      }
    }
  }

  @Test
  void everyByteCanBeInAnEntry() throws IOException {
    List<String> entries =
        IntStream.range(0, 256 * 256)
            .mapToObj(pair -> "\\x%02x\\x%02x\\x00".formatted(pair >> 8, pair & 0xff))
            .toList();
    byte[] text = new byte[100_000];
    new Random(1).nextBytes(text);
    List<Long> expected =
        LongStream.range(0, text.length - 2).filter(at -> text[(int) at + 2] == 0).boxed().toList();
    try (Registor drive = Registor.open();
        Search<Hit> search =
            drive.search(
                Program.dictionary(Lexicon.builder().add("d", entries).bytes().build()),
                new ByteArrayInputStream(text))) {
      List<Long> starts = new ArrayList<>();
      for (Hit hit : search) {
        starts.add(hit.start());
        assertThat(hit.entryLine() - 1).isEqualTo(ByteBuffer.wrap(text).getChar((int) hit.start()));
      }
      assertThat(starts).isEqualTo(expected);
    }
  }

  @Test
  void whatIsMalformedIsRefusedWithItsPlace() {
    assertThatThrownBy(() -> Program.dictionary(List.of("")))
        .isInstanceOf(ProgramSyntaxException.class)
        .hasMessage("entries:1: the dictionary is empty");
    assertThatThrownBy(() -> Program.dictionary(List.of("a", "\ud800")))
        .hasMessageStartingWith("entries:2: half");
    assertThatThrownBy(() -> Lexicon.builder().add("d", List.of("ok", "a [b")).regex().build())
        .hasMessageStartingWith("d:2: column 3: ")
        .isInstanceOfSatisfying(
            ProgramSyntaxException.class, e -> assertThat(e.column()).isEqualTo(3));
  }
}
