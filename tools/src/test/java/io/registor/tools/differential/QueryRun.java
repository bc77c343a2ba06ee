package io.registor.tools.differential;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.registor.tools.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A run of {@code query}, and its statistics. */
record QueryRun(Run run, JsonNode stats) {
  static QueryRun of(Path folder, String sql, List<String> arguments) throws IOException {
    List<String> all = new ArrayList<>(List.of("query", "--stats=json", sql));
    all.addAll(arguments);
    Run run = Run.of(folder, Run.UTF8, "", all);
    String last = run.err().lines().reduce("", (_, line) -> line);
    assertThat(last).as("%s: %s", all, run.err()).startsWith("{");
    return new QueryRun(run, new ObjectMapper().readTree(last));
  }

  static QueryRun of(Path folder, String sql, String... arguments) throws IOException {
    return of(folder, sql, List.of(arguments));
  }

  String text(String key) {
    return stats.required(key).asText();
  }

  double number(String key) {
    return stats.required(key).asDouble();
  }
}
