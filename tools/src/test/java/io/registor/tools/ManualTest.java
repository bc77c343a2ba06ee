package io.registor.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the manual points to exists. */
class ManualTest {
  private static final Path DOCS = Path.of("../docs");

  @Test
  void theIndexHasEveryPage() throws IOException {
    List<String> linked = found("]\\(([a-z]+\\.md)\\)", DOCS.resolve("README.md"));
    assertThat(pages().stream().map(page -> page.getFileName().toString()))
        .filteredOn(name -> !name.equals("README.md"))
        .containsExactlyInAnyOrderElementsOf(linked);
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    List<Path> pages = new ArrayList<>(pages());
    pages.addAll(List.of(Path.of("../README.md"), Path.of("../SECURITY.md")));
    List<String> broken = new ArrayList<>();
    for (Path page : pages) {
      for (String link : found("[^\\]`]]\\(([-\\w./#]+)\\)", page)) {
        String[] parts = link.split("#", -1);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        if (!Files.exists(target) || (parts.length > 1 && !anchors(target).contains(parts[1]))) {
          broken.add(page.getFileName() + ": " + link);
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void eachSectionOfAPaperHasItsClass() throws IOException {
    List<String> classes = found("`([a-z.]+\\.[A-Z]\\w+)`", DOCS.resolve("papers.md"));
    assertThat(classes)
        .isNotEmpty()
        .allMatch(
            name ->
                Main.class.getResource("/io/registor/" + name.replace('.', '/') + ".class")
                    != null);
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(DOCS)) {
      return files.filter(file -> file.toString().endsWith(".md")).toList();
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return found("(?m)^#+ (.*)", page).stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^-\\w ]", "").replace(' ', '-'))
        .toList();
  }

  private static List<String> found(String regex, Path page) throws IOException {
    return Pattern.compile(regex)
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
