package io.registor.tools;

import static java.util.function.Predicate.not;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.tools.manual.Listing;
import io.registor.tools.options.Manual;
import io.registor.tools.options.Option;
import io.registor.tools.options.OptionParser;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CommandLineTest {
  private static final Manual ROOT = RootCommand.manual();
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");

  /** These take minutes, never end, or need a daemon or a plug-in. They are only parsed. */
  private static final Pattern NOT_RUN =
      Pattern.compile("^registor (serve|bench|experiment (?!sweep))|nvme-tcp:|--plugins");

  @TempDir private static Path scratch;
  private static Path folder;

  @BeforeAll
  static void copyTheExamples() throws IOException {
    folder = Files.createDirectory(scratch.resolve("examples"));
    try (Stream<Path> files = Files.list(Path.of("../examples"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }

  /** Parents come first, so the example of {@code drive} makes the drive that later ones use. */
  static Stream<Named<Manual>> commands() {
    return ROOT.tree().stream().map(command -> Named.of(command.name(), command));
  }

  @Test
  void theCommandLineIsTheListedOne() throws IOException {
    Path built = Files.writeString(Path.of("target/command-line.txt"), Listing.of(ROOT));
    assertThat(built)
        .as(
            "No line may go or change. To list an addition:"
                + " cp tools/target/command-line.txt api/command-line.txt")
        .hasSameTextualContentAs(Path.of("../api/command-line.txt"));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void printsItsHelpAndTheVersion(Manual command) {
    String words = command.name().substring("registor".length());
    Run help = run(words + " --help");
    assertThat(help.status()).isZero();
    assertThat(help.out())
        .startsWith("Usage: " + command.name() + " ")
        .contains(command.options().stream().map(Option::synopsis).toList())
        .contains("\nExamples:\n  # ")
        .doesNotContain("${", command.name() + " " + command.name());
    assertThat(help.out().lines()).allMatch(line -> line.length() <= 80);
    assertThat(run("help" + words)).isEqualTo(help);
    assertThat(run(words + " --version")).isEqualTo(new Run(0, Version.line() + "\n", ""));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void itsExamplesWork(Manual command) throws CommandException {
    List<String> lines =
        command
            .examples()
            .replace("\\\n", "")
            .lines()
            .filter(line -> line.startsWith("registor "))
            .toList();
    assertThat(lines).anyMatch(line -> line.startsWith(command.name()));
    for (String line : lines) {
      String arguments = line.substring("registor".length());
      if (NOT_RUN.matcher(line).find()) {
        parse(split(arguments));
      } else {
        Run run = run(arguments);
        assertThat(run.status()).as("%s%n%s", line, run.err()).isZero();
      }
    }
  }

  @Test
  void helpForAnUnknownCommandIsAnError() {
    assertThat(run("help drive mend"))
        .isEqualTo(new Run(2, "", "registor: there is no command 'drive mend'; try --help\n"));
  }

  private static void parse(List<String> words) throws CommandException {
    Searches search = Searches.named(words.getFirst());
    if (search != null) {
      List<String> arguments = words.stream().skip(1).filter(not("--help"::equals)).toList();
      new OptionParser(search.manual()).parse(arguments, true, (_, _) -> {});
    } else {
      RootCommand.idle().parseArgs(words.toArray(String[]::new));
    }
  }

  /** Output that a shell would send to a file goes there. */
  private static Run run(String line) {
    List<String> words = split(line);
    int arrow = words.indexOf(">");
    Run run = Run.of(folder, Run.UTF8, "", arrow < 0 ? words : words.subList(0, arrow));
    if (arrow >= 0) {
      try {
        Files.writeString(folder.resolve(words.getLast()), run.out());
      } catch (IOException e) {
        throw new AssertionError(e);
      }
    }
    return run;
  }

  private static List<String> split(String line) {
    List<String> words = new ArrayList<>();
    WORD.matcher(line)
        .results()
        .forEach(
            word -> words.add(word.group(word.start(1) >= 0 ? 1 : word.start(2) >= 0 ? 2 : 3)));
    words.remove("&");
    return words;
  }
}
