package io.registor.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.registor.spark.matches.Matches;
import io.registor.spark.read.Metric;
import io.registor.spark.read.Origin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.spark.sql.SparkSessionExtensionsProvider;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares {@code api/spark.txt} with the names that a user of the source can depend on. */
class SurfaceTest {
  private final SortedSet<String> listing = new TreeSet<>();

  /** Notes each option that is asked for. */
  private final class Options extends CaseInsensitiveStringMap {
    Options(Map<String, String> given) {
      super(given);
    }

    @Override
    public boolean containsKey(Object name) {
      listing.add("option " + name);
      return super.containsKey(name);
    }

    @Override
    public String get(Object name) {
      listing.add("option " + name);
      return super.get(name);
    }
  }

  @Test
  void theBuildHasThePromisedNamesAndNoMore(@TempDir Path folder) throws Exception {
    new SourceOptions(new Options(Map.of()));
    List<String> refused = List.copyOf(listing);
    SourceOptions rows = new SourceOptions(new Options(Map.of("path", "/")));
    rows.target();
    rows.rows();
    listColumns("dictionary", Files.writeString(folder.resolve("words"), "word").toString());
    listColumns("events", "PATTERN (A) DEFINE A AS (n = 1)");
    listing.removeAll(refused);
    for (Origin origin : Origin.values()) {
      listing.add("metadata column " + origin.name() + " " + origin.dataType().sql());
    }
    for (Class<?> metric : Metric.class.getClasses()) {
      listing.add("metric " + ((Metric) metric.getConstructor().newInstance()).name());
    }
    listing.add("format " + new RegistorSource().shortName());
    listServices(DataSourceRegister.class);
    listServices(SparkSessionExtensionsProvider.class);

    Path file = Path.of("../api/spark.txt");
    SortedSet<String> promised = new TreeSet<>(Files.readAllLines(file));
    if ("add".equals(System.getProperty("registor.api"))) {
      promised.addAll(listing);
      Files.write(file, promised);
    }
    assertThat(listing).as("see api/README.md").containsExactlyElementsOf(promised);
  }

  private void listColumns(String option, String value) {
    Matches matches = new SourceOptions(new Options(Map.of(option, value))).matches();
    listing.add("columns of " + option + ": " + matches.schema().toDDL());
  }

  private void listServices(Class<?> service) throws IOException {
    for (String name :
        Files.readAllLines(Path.of("target/classes/META-INF/services", service.getName()))) {
      listing.add("class " + name + " is a " + service.getName());
    }
  }
}
