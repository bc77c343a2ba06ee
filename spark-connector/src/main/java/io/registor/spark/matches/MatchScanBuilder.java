package io.registor.spark.matches;

import io.registor.host.internal.Results;
import io.registor.protocol.program.ProgramImage;
import io.registor.spark.drive.Borders;
import io.registor.spark.drive.DriveLink;
import io.registor.spark.drive.Split;
import io.registor.spark.read.Decoder;
import io.registor.spark.read.DriveScan;
import io.registor.spark.read.Job;
import io.registor.spark.read.Origin;
import io.registor.spark.read.OutputColumn;
import io.registor.spark.read.Target;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Keeps the columns of a dictionary's or a rule's results that Spark needs, up to a limit. */
public final class MatchScanBuilder
    implements SupportsPushDownRequiredColumns, SupportsPushDownLimit {
  private record Pruned(Matches matches, List<OutputColumn> outputs, long limit) implements Job {
    @Override
    public @Nullable Borders borders() {
      return matches.borders();
    }

    @Override
    public ProgramImage program(DriveLink link, Split first) throws IOException {
      return matches.program(link, first);
    }

    @Override
    public Decoder decoder(Results<Split> search) throws IOException {
      return matches.decoder(search);
    }
  }

  private final Target target;
  private final Matches matches;
  private List<OutputColumn> outputs;
  private long limit = Long.MAX_VALUE;

  public MatchScanBuilder(Target target, Matches matches) {
    this.target = target;
    this.matches = matches;
    this.outputs = matches.outputs();
  }

  @Override
  public void pruneColumns(StructType required) {
    outputs = Arrays.stream(required.fieldNames()).map(this::output).toList();
  }

  private OutputColumn output(String name) {
    return matches.outputs().stream()
        .filter(column -> column.name().equals(name))
        .findFirst()
        .orElseGet(() -> Origin.valueOf(name).output(0));
  }

  @Override
  public boolean pushLimit(int rows) {
    limit = rows;
    return true;
  }

  @Override
  public Scan build() {
    return new DriveScan(
        target,
        new Pruned(matches, outputs, limit),
        matches.description() + (limit == Long.MAX_VALUE ? "" : ", PushedLimit: " + limit));
  }
}
