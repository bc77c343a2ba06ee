package io.registor.spark.read;

import io.registor.spark.drive.DriveAddress;
import io.registor.spark.drive.DrivePartition;
import io.registor.spark.drive.Listing;
import java.util.List;

/** The files that a table stands for, and how Spark is to parse their values. */
public record Target(List<DriveAddress> drives, List<String> paths, ValueFormats formats) {
  /** Each drive's files, as they are now. */
  public List<DrivePartition> list() {
    return Listing.of(drives, paths);
  }
}
