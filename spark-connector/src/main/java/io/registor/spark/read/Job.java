package io.registor.spark.read;

import io.registor.engine.rows.Value;
import io.registor.host.internal.Results;
import io.registor.protocol.program.ProgramImage;
import io.registor.spark.drive.Borders;
import io.registor.spark.drive.DriveLink;
import io.registor.spark.drive.Split;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the tasks of a scan do. It is made in the driver. */
public interface Job extends Serializable {
  /** The columns of its rows. */
  List<OutputColumn> outputs();

  /** Where its files may be cut, or null if each must be searched whole. */
  @Nullable Borders borders();

  /** The program for some splits, of which this is the first. It may ask the drive. */
  ProgramImage program(DriveLink link, Split first) throws IOException;

  /** Makes the decoder of one split of a search. */
  Decoder decoder(Results<Split> search) throws IOException;

  /** The row that a task without files gives, if any. */
  default Value @Nullable [] rowOfNothing() {
    return null;
  }

  /** Whether the cells of all rows lie in one array, unchanged until the decoder's next record. */
  default boolean lendsCells() {
    return false;
  }

  /** A task may stop after so many rows. */
  default long limit() {
    return Long.MAX_VALUE;
  }
}
