package io.registor.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.tools.process.Invocation;
import io.registor.tools.process.Streams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @ParameterizedTest
  @ValueSource(strings = {"--version", "grep -V", "compile --version"})
  void printsTheVersion(String line) {
    Run run = Run.piping("", line.split(" ", -1));
    assertThat(run.out()).matches("registor \\d+\\.\\d+\\.\\d+\\S*\n");
    assertThat(run.status()).isZero();
  }

  @Test
  void helpListsTheCommands() {
    assertThat(Run.piping("", "--help").out()).contains("  grep ", "  compile ", "  bench ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          frobnicate                     | there is no command 'frobnicate'
          grpe -n x                      | there is no command 'grpe'
          drive crate x                  | there is no command 'drive crate'
          serve src                      | serve --files
          grep --key-file k a            | ?key-file=FILE
          grep --drive=127.0.0.1:1?key-file=k a b | nvme-tcp://HOST:PORT
          compile                        | PATTERN
          compile -E -P a                | mutually exclusive
          compile a(b                    | column 2 of 'a(b'
          compile --profile=none a       | none
          bench nope                     | no benchmark 'nope'
          grep                           | usage
          grep --drive=x a               | x: No such file
          grep --fidelity exact a        | use fast or cycle
          grep --timeline=no/such a      | no/such: No such file
          grep --profile=papr a          | the presets are default, paper
          profile --set remus=2          | the nearest is engine.remus
          compile --profile=paper --step=a a\\Kb | engine.extensions
          experiment table6 --out x      | no experiment 'table6'
          experiment all                 | --out
          experiment all --out x --corpus=absent | absent: No such file
          experiment sweep --out x --vary engine.remus=0 -- grep a | from 1 to 256
          experiment sweep --out x --vary engine.remus=1 -- cat | a search: dict
          grep --caret=a\\q a            | unknown escape at column 2
          grep --drive= a                | --drive needs a drive
          grep --drive=box:4420 a b      | nvme-tcp://HOST:PORT
          grep --threads 0 a             | '0' for --threads
          grep --stats=xml a             | 'xml' for --stats
          grep --set engine.nothing=1 a  | engine.nothing
          grep --no-fallback a           | (standard input)
          grep --in a                    | --invert-match --initial-tab --include
          """)
  void aMistakeGivesOneLine(String line, String expected) {
    Run run = Run.piping("a\n", line.split(" ", -1));
    assertThat(run.err()).startsWith("registor").contains(expected).hasLineCount(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void compileShowsTheListingAndWhetherItFits() {
    Run run = Run.piping("", "compile", "--profile", "paper", "a[bc]d");
    assertThat(run.out())
        .contains("PPAIR", "ACCEPT", "Finder plan", "fits")
        .doesNotContain("not fit");
    assertThat(Run.piping("", "compile", "--profile", "paper", "abcdefghij".repeat(4)).out())
        .contains("does not fit");
  }

  @Test
  void aClosedPipeEndsTheCommandQuietly() {
    assertThat(writingFails(new IOException("Broken pipe"))).isEqualTo(new Run(141, "", ""));
  }

  @Test
  void aWriteErrorIsReported() {
    assertThat(writingFails(new IOException("No space left on device")))
        .isEqualTo(new Run(2, "", "registor grep: write error: No space left on device\n"));
  }

  @Test
  void theReadmeExampleIsTrue() throws IOException {
    Run run = Run.in(Path.of(".."), "grep", "-n", "ERROR [0-9][0-9]*", "examples/app.log");
    assertThat(run.out()).hasLineCount(3);
    assertThat(Files.readString(Path.of("../README.md"))).contains(run.out());
  }

  private static Run writingFails(IOException failure) {
    OutputStream out =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw failure;
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Streams streams = Streams.of(new ByteArrayInputStream("a\n".getBytes(UTF_8)), out, err);
    int status = Main.run(Invocation.of(List.of("grep", "a"), streams, Path.of(""), Map.of()));
    return new Run(status, "", err.toString(UTF_8));
  }
}
