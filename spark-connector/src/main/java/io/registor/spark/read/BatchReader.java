package io.registor.spark.read;

import static java.util.Objects.requireNonNull;

import io.registor.engine.rows.Value;
import io.registor.host.Stats;
import io.registor.host.internal.Results;
import io.registor.spark.drive.Borders;
import io.registor.spark.drive.DriveLink;
import io.registor.spark.drive.DrivePartition;
import io.registor.spark.drive.FileFailure;
import io.registor.spark.drive.Split;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/**
 * Reads one partition. When its drive is lost it connects again, searches the unfinished split from
 * its start, and drops as many rows as it has already given: a split's rows come in file order.
 */
public final class BatchReader implements PartitionReader<ColumnarBatch> {
  private static final long STATS_NANOS = 1_000_000_000;

  private final Job job;
  private final DriveLink link;
  private final BatchWriter writer;

  /** The splits that have not ended. The first is being read. */
  private final ArrayDeque<Split> unfinished;

  private Value @Nullable [] lone;
  private boolean aligned;
  private @Nullable Results<Split> search;
  private @Nullable Decoder decoder;

  /** The cost of the open search, as it was lately. */
  private @Nullable Stats open;

  private long askedAt;
  private long wantedRows;
  private long givenOfSplit;
  private long decodedOfSplit;
  private int firstRowHash;
  private boolean splitEnded;
  private long skippedRows;

  public BatchReader(Job job, ValueFormats formats, DrivePartition partition) {
    this.job = job;
    this.link = new DriveLink(partition.drive());
    this.writer = new BatchWriter(job, formats, partition.drive());
    this.unfinished = new ArrayDeque<>(partition.splits());
    this.wantedRows = job.limit();
    this.lone = unfinished.isEmpty() ? job.rowOfNothing() : null;
  }

  @Override
  public boolean next() throws IOException {
    writer.clear();
    if (lone != null) {
      writer.add(lone);
      lone = null;
    }
    while (wantedRows > 0 && writer.hasRoom() && !unfinished.isEmpty()) {
      try {
        if (decoder == null || !takeRows(decoder)) {
          if (writer.holdsBorrowedCells()) {
            break;
          }
          advance();
        }
      } catch (IOException e) {
        recover(e);
      }
    }
    if (wantedRows == 0 || unfinished.isEmpty()) {
      endSearch();
    }
    return writer.batch().numRows() > 0;
  }

  /** Returns false once the decoder has no row ready. */
  private boolean takeRows(Decoder rows) throws IOException {
    while (wantedRows > 0 && writer.hasRoom()) {
      Value[] cells = rows.next();
      if (cells == null) {
        return false;
      } else if (decodedOfSplit == 0) {
        checkFirstRow(cells);
      }
      if (decodedOfSplit++ == givenOfSplit) {
        writer.add(cells);
        givenOfSplit++;
        wantedRows--;
        link.noteProgress();
      }
    }
    return true;
  }

  /** A log may have been rotated while its drive was away. */
  private void checkFirstRow(Value[] cells) throws FileFailure {
    int hash = Arrays.toString(cells).hashCode();
    if (givenOfSplit > 0 && hash != firstRowHash) {
      throw changed();
    }
    firstRowHash = hash;
  }

  private FileFailure changed() {
    return new FileFailure(
        unfinished.getFirst().path(), "it changed while its drive was away", null);
  }

  private void advance() throws IOException {
    if (splitEnded) {
      endSplit();
    } else if (!aligned) {
      align();
    } else if (search == null) {
      search = link.search(job.program(link, unfinished.getFirst()), List.copyOf(unfinished));
    } else {
      take(search.next(), search);
    }
  }

  private void align() throws IOException {
    Borders borders = job.borders();
    if (borders != null && !unfinished.getFirst().isWhole()) {
      Split records = borders.align(link, unfinished.getFirst());
      unfinished.clear();
      if (records != null) {
        unfinished.add(records);
      }
    }
    aligned = true;
  }

  private void take(Results.Event event, Results<Split> results) throws IOException {
    switch (event) {
      case BEGIN -> {
        decoder = job.decoder(results);
        decodedOfSplit = 0;
        writer.begin(results.tag());
      }
      case RECORD -> requireNonNull(decoder).accept(results.type(), results.payload());
      case END -> {
        requireNonNull(decoder).end();
        splitEnded = true;
      }
      case FAILED ->
          throw withAdvice(FileFailure.of(results.tag(), results.failure()), results.tag());
      case DONE -> throw new IOException("the search ended before its files did");
    }
  }

  private static IOException withAdvice(IOException failure, Split split) {
    String message = String.valueOf(failure.getMessage());
    if (!(failure instanceof FileFailure) || !message.contains("a quote never closes")) {
      return failure;
    }
    return new FileFailure(
        message,
        "if a backslash escapes quotes, set the option escape to \\"
            + (split.isWhole() ? "" : "; if a quoted field is very long, set multiLine to true"),
        failure);
  }

  private void endSplit() throws FileFailure {
    if (decodedOfSplit < givenOfSplit) {
      throw changed();
    }
    skippedRows += requireNonNull(decoder).skippedRows();
    unfinished.removeFirst();
    decoder = null;
    splitEnded = false;
    givenOfSplit = 0;
    link.noteProgress();
  }

  private void recover(IOException failure) throws IOException {
    endSearch();
    if (decoder != null && givenOfSplit > 0 && !decoder.repeats()) {
      // Spark's own retry of the task forgets the rows so far.
      throw link.failure(failure);
    }
    decoder = null;
    splitEnded = false;
    link.recover(failure);
  }

  private void endSearch() {
    if (search != null) {
      link.finish(search);
      search = null;
      open = null;
    }
  }

  @Override
  public ColumnarBatch get() {
    return writer.batch();
  }

  @Override
  public CustomTaskMetric[] currentMetricsValues() {
    // Spark asks after every batch, and each answer costs two commands.
    if (search != null && (open == null || System.nanoTime() - askedAt > STATS_NANOS)) {
      open = search.stats();
      askedAt = System.nanoTime();
    }
    return new CustomTaskMetric[] {
      new Metric.BytesSearched()
          .at(link.bytesSearched() + (open == null ? 0 : open.bytesSearched())),
      new Metric.BytesMoved().at(link.bytesMoved() + (open == null ? 0 : open.bytesToHost())),
      new Metric.Reconnects().at(link.reconnects()),
      new Metric.SkippedRows().at(skippedRows)
    };
  }

  @Override
  public void close() {
    endSearch();
    link.close();
    writer.close();
  }
}
