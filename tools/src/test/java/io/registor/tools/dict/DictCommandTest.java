package io.registor.tools.dict;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.tools.Run;
import io.registor.tools.process.OsText;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DictCommandTest {
  @TempDir Path folder;

  /**
   * Each is a fault that another tool has had. A border falls at every byte, in both fidelities.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      # D1: folding changes a length
      -i                 | kelvin       | İ \u212aelvin                    | 3 11 kelvin
      # D3: a longer entry that is no whole token hides nothing
      --tokens --longest | new;new york | new yorker                  | 0 3 new
      # D4: an entry in two reads
      --no-fallback      | needle;dl    | xxneedlexx                  | 2 8 needle;5 7 dl
      # D5: whatever separates tokens
      --tokens           | John Doe     | John  Doe, John;Doe, John, Doe | 0 9 John Doe;11 19 John Doe;21 30 John Doe
      --longest          | ab;bcd       | abcd                        | 0 2 ab
      --tokens           | cat;cafe     | cat9 cafe\u0301 _cat cat         | 17 20 cat
      --bytes            | \\x3Bb;\\x0ab;\\\\x | a;b\\x               | 1 3 \\x0ab;3 5 \\\\x
      --regex -i         | \\d{4} ad    | 1066 AD, 12345 ad           | 0 7 \\d{4} ad
      -i                 | Up;up;Up     | UP                          | 0 2 Up;0 2 up
      """)
  void findsExactlyTheseHits(String options, String entries, String text, String hits)
      throws IOException {
    write("w", entries.replace(';', '\n'));
    write("t", text.replace(';', '\n'));
    String expected = (hits + ";").replaceAll("(\\d+) (\\d+) ([^;]*);", "$1\t$2\tw\t$3\n");
    for (String drive :
        List.of(
            "--threads=2",
            "--set=engine.slice_bytes=1",
            "--set=engine.slice_bytes=1 --fidelity=cycle")) {
      assertThat(dict("-d w t " + options + " " + drive)).isEqualTo(new Run(0, expected, ""));
    }
  }

  @Test
  void printsHitsAndCountsForSeveralDictionariesAndFiles() throws IOException {
    write("a", "he\nshe\n");
    write("b", "hers\nhe\n");
    Files.createDirectory(folder.resolve("in"));
    write("in/1", "ushers");
    write("in/2", "none");

    assertThat(dict("-d a -d b in/1").out())
        .isEqualTo("1\t4\ta\tshe\n2\t4\ta\the\n2\t4\tb\the\n2\t6\tb\thers\n");
    assertThat(dict("-d a -d b --longest -r in").out()).isEqualTo("in/1\t1\t4\ta\tshe\n");
    assertThat(dict("-d a -d b -c in/1 in/2")).isEqualTo(new Run(0, "in/1\t4\nin/2\t0\n", ""));
    assertThat(dict("-d a -c in/2")).isEqualTo(new Run(1, "0\n", ""));
    assertThat(dict("-d b --count-by-entry in/1").out()).isEqualTo("1\tb\thers\n1\tb\the\n");
    assertThat(dict("-d a --json --longest in/1 in/2").out())
        .isEqualTo(
            "{\"file\":\"in/1\",\"start\":1,\"end\":4,\"dictionary\":\"a\",\"entry\":\"she\"}\n");
    assertThat(dict("-d a --json -c in/1").out()).isEqualTo("{\"count\":2}\n");
    assertThat(Run.of(folder, Run.UTF8, "the", List.of("dict", "-d", "a")).out())
        .isEqualTo("1\t3\ta\the\n");
    assertThat(dict("-d a missing in/1 -c"))
        .isEqualTo(new Run(2, "in/1\t2\n", "registor dict: missing: No such file or directory\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"\ufeffé\r\n\r\nb c\r\né", "é\rb c\r", "é\rb c\r\n", "\n \t\né\n\ufeffb c\nb c\n"})
  void readsListsAsTheyAreSaved(String list) throws IOException {
    write("t", "é b c \r\n");
    for (byte[] saved :
        List.of(
            list.getBytes(UTF_8),
            list.getBytes(StandardCharsets.UTF_16),
            ("\ufeff" + list).getBytes(StandardCharsets.UTF_16LE))) {
      Files.write(folder.resolve("w"), saved);
      assertThat(dict("-d w t").out()).isEqualTo("0\t2\tw\té\n3\t6\tw\tb c\n");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ;;          | -c                | 0 1     | w:1: the dictionary is empty
      a;caf\udce9 | -c                | 0 1     | w:2: column 4: invalid UTF-8
      a;b\\xZ     | --bytes           | 0 1     | w:2: column 2: \\x needs two
      a;é b(c     | --regex           | 0 1     | w:2: column 4:
      x;[a b]   | --regex           | 0 1     | w:2: column 1: unmatched [ (white space splits
      a)(b        | --regex           | 0 1     | w:1: column 2:
      ---         | --tokens          | 0 1     | w:1: no entry holds a token
      a           | --token-offsets=o | 2 3;0 1 | o:2: token offsets out of order
      a           | --token-offsets=o | ;3 2    | o:2: token offsets out of order
      a           | --token-offsets=o | 0 1;x 3 | o:2: expected a token
      a           | --token-offsets=o | 0 1;;2 4 | t: o:3: the token is past the end of the text, which has 3 bytes
      a           | --token-offsets=o t | 0 1   | --token-offsets lists the tokens of one file
      a           | -c --follow       | 0 1     | --follow
      a           | --save=w          | 0 1     | w: --save would overwrite
      a           | --train=none      | 0 1     | none: No such file
      """)
  void badInputGetsOneLineWithItsPlace(String list, String options, String offsets, String message)
      throws IOException {
    write("w", list.replace(';', '\n'));
    write("o", offsets.replace(';', '\n'));
    write("t", "x y");
    Run run = dict("-d w t " + options);

    assertThat(run.err()).startsWith("registor dict: " + message).hasLineCount(1);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void outsideTokensMayHoldAnyBytesAndStrayBytesSeparateOurs() throws IOException {
    write("w", "U.S. dollar\n&\n");
    write("t", "U.S.\udcffdollar");
    write("o", "0 4\r\n5 11\r\n");

    assertThat(dict("-d w --token-offsets o t"))
        .isEqualTo(new Run(0, "0\t11\tw\tU.S. dollar\n", ""));
    assertThat(dict("-d w --tokens t"))
        .isEqualTo(
            new Run(
                0,
                "0\t11\tw\tU.S. dollar\n",
                "registor dict: w:2: warning: this entry holds no token, and never matches\n"));
  }

  @Test
  void whiteSpaceAtTheEndOfAnEntryCountsButIsPointedOut() throws IOException {
    write("w", "a\nb \nc\t\n");
    write("t", "b b");

    assertThat(dict("-d w t").out()).isEqualTo("0\t2\tw\tb \n");
    assertThat(dict("-d w t").err())
        .startsWith("registor dict: w:2: warning: this entry ends with white space")
        .contains("1 more");
    assertThat(dict("-d w --tokens -c t")).isEqualTo(new Run(0, "2\n", ""));
  }

  @Test
  void aSavedDictionaryKeepsItsOptionsAndIsNamedAsItIsGiven() throws IOException {
    write("w", "New\nnew york\n");
    write("x", "york\n");
    write("t", "NEW YORKER");
    Run direct = dict("-d w -i t");

    assertThat(dict("-d w -i --train t --save s")).isEqualTo(new Run(0, "", ""));
    Files.delete(folder.resolve("w"));
    assertThat(direct.out()).hasLineCount(2);
    assertThat(dict("-d s t")).isEqualTo(new Run(0, direct.out().replace("\tw\t", "\ts\t"), ""));
    assertThat(dict("-d s --tokens t").out()).isEqualTo("0\t3\ts\tNew\n");
    assertThat(dict("-d s -d x -i -c t").out()).isEqualTo("3\n");
    assertThat(dict("-d s -d x t").err()).contains("s: it was saved with -i");
    dict("-d s -d x -i --save both");
    assertThat(dict("-d both t")).isEqualTo(dict("-d s -d x -i t"));
  }

  @Test
  void packedListsAndSamplesAreUnpacked() throws IOException {
    write("w", "he\nshe\n" + "hers\n".repeat(500_000) + "us");
    write("t", "ushers");
    byte[] packed = pack("w");
    pack("t");
    dict("-d w --train t --save plain");
    dict("-d w --train t.gz --save packed");

    assertThat(dict("-d w.gz -c t")).isEqualTo(new Run(0, "4\n", ""));
    assertThat(folder.resolve("packed")).hasSameBinaryContentAs(folder.resolve("plain"));
    Files.write(folder.resolve("w.gz"), Arrays.copyOf(packed, packed.length - 9));
    for (String options : List.of("-d w.gz t", "-d w --train w.gz t")) {
      assertThat(dict(options).err()).startsWith("registor dict: w.gz: unexpected end of gzip");
    }
  }

  @Test
  void aListOfBytesMayHoldSignaturesAndReturns() throws IOException {
    write("w", "\u001f\udc8b\r\0\n");
    write("t", "x\u001f\udc8b\r\0");

    assertThat(dict("-d w --bytes -c t")).isEqualTo(new Run(0, "1\n", ""));
  }

  @Test
  void aWideEncodingThatCannotBeToldIsPointedOut() throws IOException {
    write("t", "cat");
    for (byte[] list :
        List.of(
            "cat\ndog".getBytes(StandardCharsets.UTF_16LE),
            "\ufeffcat\ndog".getBytes(StandardCharsets.UTF_32LE))) {
      Files.write(folder.resolve("w"), list);
      assertThat(dict("-d w t").err())
          .startsWith("registor dict: w:1: warning: this entry holds a NUL");
    }
  }

  @Test
  void entriesSplitAtAnyWhiteSpace() throws IOException {
    write("w", "10\u00a0km\n");
    write("t", "10 km");
    write("o", "0 2\n3 5\n");

    assertThat(dict("-d w --token-offsets o -c t")).isEqualTo(new Run(0, "1\n", ""));
  }

  @Test
  void everyDamageToASavedDictionaryIsNoticed() throws IOException {
    write("w", "he\nshe\n");
    dict("-d w --save s");
    byte[] sound = Files.readAllBytes(folder.resolve("s"));
    for (int at = 0; at < sound.length; at++) {
      byte[] flipped = sound.clone();
      flipped[at] ^= (byte) 0x81;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(sound, Math.max(2, at)))) {
        Files.write(folder.resolve("s"), damaged);
        assertThat(dict("-d s --bytes w").err())
            .startsWith("registor dict: s: the saved dictionary is damaged")
            .hasLineCount(1);
      }
    }
  }

  @Test
  void longEntriesPhrasesAndTokensWork() throws IOException {
    write("w", "a ".repeat(20_000) + "b");
    write("t", "a ".repeat(400_000) + "b " + "c".repeat(1_100_000));
    write("r", "c+");

    assertThat(dict("-d w t").out()).startsWith("760000\t800001\tw\ta a").hasLineCount(1);
    assertThat(dict("-d w --tokens t").out()).startsWith("760000\t800001\tw\ta a").hasLineCount(1);
    assertThat(dict("-d r --regex t").err()).contains("t: the token at byte 800002 is longer than");
  }

  @Test
  void hitsAreCountedInTheDriveAndItsModelsCountCycles() throws IOException {
    write("w", "a\naa\naaa\n");
    write("t", "a".repeat(100_000));
    Run counted = dict("-d w -c --stats=json --fidelity=cycle --set=dict.cores=1 t");

    assertThat(counted.out()).isEqualTo("299997\n");
    assertThat(counted.err())
        .containsPattern("\"bytes_to_host\":\\d{3,4},")
        .contains("\"ran_on\":\"drive\"");
    // One core takes a byte a cycle, and one stream of tokens a byte every second.
    assertThat(counted.err()).containsPattern("\"engine_cycles\":100\\d{3},");
    assertThat(dict("-d w --tokens --stats=json --fidelity=cycle t").err())
        .contains("\"engine_cycles\":200256,");
  }

  @Test
  void theManualNamesEveryOptionAndItsExampleIsRight() throws IOException {
    String manual = Files.readString(Path.of("../docs/dictionaries.md"));
    write("faults.txt", "ERROR\ntimeout\nconnection reset\n");
    write("note.txt", "Connection  reset, then ERRORS and a timeout\n");
    dict("-d faults.txt --tokens -i --save faults.dict");

    assertThat(manual).contains("```\n" + dict("-d faults.txt note.txt").out() + "```");
    assertThat(manual).contains("```\n" + dict("-d faults.dict note.txt").out() + "```");
    for (DictOption option : DictOption.values()) {
      assertThat(manual).contains("`" + option.synopsis().split("[,=]", 2)[0]);
      assertThat(dict("--help").out()).contains(option.synopsis());
    }
  }

  private void write(String name, String content) throws IOException {
    Files.write(folder.resolve(name), OsText.encode(content));
  }

  private byte[] pack(String name) throws IOException {
    Path packed = folder.resolve(name + ".gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(folder.resolve(name), out);
    }
    return Files.readAllBytes(packed);
  }

  private Run dict(String arguments) {
    return Run.in(folder, ("dict " + arguments).split(" ", -1));
  }
}
