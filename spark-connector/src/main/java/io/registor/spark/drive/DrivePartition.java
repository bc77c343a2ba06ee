package io.registor.spark.drive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.internal.SQLConf;

/** One task's work: some whole files of a drive, or one part of a large one. */
public record DrivePartition(DriveAddress drive, List<Split> splits) implements InputPartition {
  /** Opening a file costs about as much as searching this many bytes. */
  private static final long OPENING_BYTES = 256 << 10;

  /**
   * Deals out each drive's files. The drives take turns, so that tasks which run together use
   * different ones.
   *
   * @param cuts whether a file may be cut
   */
  public static List<DrivePartition> plan(List<DrivePartition> drives, boolean cuts) {
    SQLConf conf = SQLConf.get();
    long share = totalBytes(drives) / SparkSession.active().sparkContext().defaultParallelism() + 1;
    long targetBytes =
        Math.min(conf.filesMaxPartitionBytes(), Math.max(conf.filesOpenCostInBytes(), share));
    Queue<Iterator<DrivePartition>> turns = new ArrayDeque<>();
    drives.forEach(drive -> turns.add(drive.divide(Math.max(1, targetBytes), cuts).iterator()));
    List<DrivePartition> partitions = new ArrayList<>();
    for (Iterator<DrivePartition> turn; (turn = turns.poll()) != null; ) {
      if (turn.hasNext()) {
        partitions.add(turn.next());
        turns.add(turn);
      }
    }
    return partitions;
  }

  public static long totalBytes(List<DrivePartition> partitions) {
    return partitions.stream()
        .flatMap(each -> each.splits.stream())
        .mapToLong(split -> split.to() - split.from())
        .sum();
  }

  @Override
  public String[] preferredLocations() {
    return drive.hosts();
  }

  private List<DrivePartition> divide(long targetBytes, boolean cuts) {
    List<DrivePartition> partitions = new ArrayList<>();
    List<Split> packed = new ArrayList<>();
    long packedBytes = 0;
    for (Split file : splits) {
      long size = file.fileBytes();
      boolean large = cuts && size > targetBytes;
      if (!packed.isEmpty() && (large || packedBytes + size > targetBytes)) {
        partitions.add(new DrivePartition(drive, List.copyOf(packed)));
        packed.clear();
        packedBytes = 0;
      }
      if (large) {
        long step = Math.ceilDiv(size, Math.ceilDiv(size, targetBytes));
        for (long from = 0; from < size; from += step) {
          partitions.add(
              new DrivePartition(drive, List.of(file.between(from, Math.min(size, from + step)))));
        }
      } else {
        packed.add(file);
        packedBytes += size + OPENING_BYTES;
      }
    }
    if (!packed.isEmpty()) {
      partitions.add(new DrivePartition(drive, List.copyOf(packed)));
    }
    return partitions;
  }
}
