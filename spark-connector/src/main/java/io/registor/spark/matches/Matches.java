package io.registor.spark.matches;

import io.registor.spark.read.Job;
import io.registor.spark.read.Origin;
import io.registor.spark.read.OutputColumn;
import java.util.List;
import org.apache.spark.sql.types.StructType;

/** A search whose results have columns of their own. Its {@link #outputs} are all of them. */
public interface Matches extends Job {
  /** The metadata columns that it offers. A row's offset is its first cell. */
  List<Origin> origins();

  /** What a plan says of it. */
  String description();

  default StructType schema() {
    return OutputColumn.schema(outputs());
  }
}
