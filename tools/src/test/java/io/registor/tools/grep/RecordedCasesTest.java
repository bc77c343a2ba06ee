package io.registor.tools.grep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.registor.tools.Run;
import io.registor.tools.process.Folder;
import io.registor.tools.process.OsText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Replays the runs of GNU grep that are recorded beside the project, where they are present. */
class RecordedCasesTest {
  private static final Path CASES = Path.of("../../shared/data/grep-cases/open.jsonl");

  @TestFactory
  List<DynamicTest> givesTheRecordedAnswer(@TempDir Path scratch) throws IOException {
    assumeTrue(Files.exists(CASES), CASES + " is missing");
    ObjectMapper mapper = new ObjectMapper();
    List<DynamicTest> tests = new ArrayList<>();
    for (String line : Files.readAllLines(CASES)) {
      JsonNode recorded = mapper.readTree(line);
      for (String fidelity : List.of("fast", "cycle")) {
        Path folder = scratch.resolve("case" + tests.size());
        tests.add(
            dynamicTest(
                recorded.get("id").asText() + " " + fidelity,
                () -> replay(recorded, fidelity, folder)));
      }
    }
    return tests;
  }

  private static void replay(JsonNode recorded, String fidelity, Path folder) throws IOException {
    Files.createDirectory(folder);
    for (Map.Entry<String, JsonNode> entry : recorded.path("files").properties()) {
      Path file = new Folder(folder).resolve(entry.getKey());
      Files.createDirectories(file.getParent());
      Files.write(file, OsText.encode(text(entry.getValue())));
    }
    List<String> arguments = new ArrayList<>(List.of("grep", "--fidelity", fidelity));
    recorded.get("args").forEach(argument -> arguments.add(text(argument)));
    Map<String, String> environment = Map.of("LC_ALL", recorded.get("locale").asText());

    Run run = Run.of(folder, environment, text(recorded.path("stdin")), arguments);

    String description = recorded.get("id").asText() + " " + arguments + " " + run.err();
    assertThat(run.out()).as(description).isEqualTo(text(recorded.get("stdout")));
    assertThat(run.status()).as(description).isEqualTo(recorded.get("status").asInt());
    if (run.status() == 2) {
      assertThat(run.err()).as(description).isNotBlank().doesNotContain("internal error");
    }
  }

  private static String text(JsonNode value) {
    return value.isObject()
        ? OsText.decode(Base64.getDecoder().decode(value.get("base64").asText()))
        : value.asText();
  }
}
