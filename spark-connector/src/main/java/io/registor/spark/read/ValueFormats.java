package io.registor.spark.read;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.catalyst.csv.CSVOptions;
import org.apache.spark.sql.catalyst.csv.UnivocityParser;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import scala.Function1;
import scala.jdk.javaapi.CollectionConverters;

/** The options with which Spark's own CSV code reads dates, times and decimals. */
public record ValueFormats(Map<String, String> options, String sessionZone)
    implements Serializable {
  public static final List<String> OPTIONS =
      List.of(
          "dateFormat",
          "timestampFormat",
          "timestampNTZFormat",
          "timeFormat",
          "timeZone",
          "locale",
          "preferDate",
          "enableDateTimeParsingFallback");

  public CSVOptions csvOptions() {
    return new CSVOptions(
        scala.collection.immutable.Map.from(CollectionConverters.asScala(options)),
        true,
        sessionZone);
  }

  /** Whether times in ISO 8601 mean what they say. */
  public boolean readsIsoTimes() {
    return Set.of("timeZone", "preferDate").containsAll(options.keySet());
  }

  /** Spark's parser of a type. It throws on a bad value. */
  public Function1<String, Object> parser(DataType type) {
    return new UnivocityParser(new StructType(), csvOptions()).makeConverter("", type, true);
  }
}
