package io.registor.spark;

import io.registor.spark.drive.Listing;
import io.registor.spark.matches.MatchScanBuilder;
import io.registor.spark.matches.Matches;
import io.registor.spark.read.Origin;
import io.registor.spark.read.Target;
import io.registor.spark.rows.RowScanBuilder;
import io.registor.spark.rows.RowShape;
import io.registor.spark.rows.Survey;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/** The format "registor". Its options are in {@code docs/spark.md}. */
public final class RegistorSource implements TableProvider, DataSourceRegister {
  /** Spark asks for a schema and then for its table, and one look at the files serves both. */
  private @Nullable Inferred inferred;

  private record Inferred(Map<String, String> options, DriveTable table) {}

  @Override
  public String shortName() {
    return "registor";
  }

  @Override
  public boolean supportsExternalMetadata() {
    return true;
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    DriveTable table = open(new SourceOptions(options), null);
    inferred = new Inferred(options.asCaseSensitiveMap(), table);
    return table.fields();
  }

  @Override
  public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> options) {
    return inferred != null
            && inferred.options.equals(options)
            && inferred.table.fields().equals(schema)
        ? inferred.table
        : open(new SourceOptions(new CaseInsensitiveStringMap(options)), schema);
  }

  private static DriveTable open(SourceOptions options, @Nullable StructType given) {
    Target target = options.target();
    Matches matches = options.matches();
    try {
      if (matches != null) {
        if (given != null && !DataType.equalsIgnoreNullability(given, matches.schema())) {
          throw new IllegalArgumentException(
              "the schema of these results is " + matches.schema().toDDL());
        }
        return new DriveTable(
            target,
            matches.schema(),
            matches.origins(),
            () -> new MatchScanBuilder(target, matches));
      }
      Survey survey = new Survey(target, options.rows(), given);
      RowShape shape = survey.shape();
      StructType schema = survey.schema();
      return new DriveTable(
          target,
          schema,
          List.of(Origin.values()),
          () -> new RowScanBuilder(target, shape, schema));
    } catch (IOException e) {
      throw Listing.unchecked(e);
    }
  }
}
