package io.registor.spark.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.engine.rows.Value;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.rows.Cast;
import io.registor.protocol.rows.Decimal;
import io.registor.spark.drive.DriveAddress;
import io.registor.spark.drive.Split;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.SparkUpgradeException;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.execution.RowToColumnConverter;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.execution.vectorized.WritableColumnVector;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.ByteType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.IntegerType;
import org.apache.spark.sql.types.ShortType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;
import scala.Function1;

/** Fills a columnar batch with rows of cells. */
final class BatchWriter implements AutoCloseable {
  private static final int MAX_ROWS = 4096;
  private static final int MAX_TEXT_BYTES = 4 << 20;

  private interface ColumnWriter {
    void put(Value cell) throws MalformedResultException;
  }

  private final OnHeapColumnVector[] vectors;
  private final @Nullable BorrowedTexts[] borrowed;
  private final ColumnWriter[] writers;

  /** For each column, its cell; or -1. */
  private final int[] cellIndexes;

  private final Value[] constants;
  private final ColumnarBatch batch;
  private final Value drive = new Value();
  private final Value file = new Value();
  private final Decimal number = new Decimal();
  private long splitOffset;
  private boolean borrows;
  private int rows;
  private long textBytes;

  BatchWriter(Job job, ValueFormats formats, DriveAddress address) {
    List<OutputColumn> columns = job.outputs();
    vectors = OnHeapColumnVector.allocateColumns(MAX_ROWS, OutputColumn.schema(columns));
    ColumnVector[] shown = Arrays.copyOf(vectors, vectors.length, ColumnVector[].class);
    borrowed = new @Nullable BorrowedTexts[vectors.length];
    writers = new ColumnWriter[vectors.length];
    cellIndexes = new int[vectors.length];
    constants = new Value[vectors.length];
    drive.setCopy(address.toString().getBytes(UTF_8));
    for (int index = 0; index < writers.length; index++) {
      OutputColumn column = columns.get(index);
      writers[index] = writer(column, vectors[index], formats);
      boolean isDrive = column.source() == OutputColumn.Source.DRIVE;
      cellIndexes[index] =
          isDrive || column.source() == OutputColumn.Source.FILE ? -1 : column.cell();
      constants[index] = isDrive ? drive : file;
      if (job.lendsCells() && column.source() == OutputColumn.Source.TEXT) {
        BorrowedTexts texts = new BorrowedTexts(column.type(), MAX_ROWS);
        borrowed[index] = texts;
        shown[index] = texts;
        borrows = true;
      }
    }
    batch = new ColumnarBatch(shown);
  }

  /** The rows that follow are this split's. */
  void begin(Split split) {
    file.setCopy(split.path().getBytes(UTF_8));
    splitOffset = split.from();
  }

  void clear() {
    for (OnHeapColumnVector vector : vectors) {
      vector.reset();
    }
    for (BorrowedTexts texts : borrowed) {
      if (texts != null) {
        texts.clear();
      }
    }
    rows = 0;
    textBytes = 0;
  }

  /** Whether the batch must go out before the decoder is given another record. */
  boolean holdsBorrowedCells() {
    return borrows && rows > 0;
  }

  boolean hasRoom() {
    return rows < MAX_ROWS && textBytes < MAX_TEXT_BYTES;
  }

  void add(Value[] cells) throws MalformedResultException {
    for (int index = 0; index < writers.length; index++) {
      Value cell = cellIndexes[index] < 0 ? constants[index] : cells[cellIndexes[index]];
      BorrowedTexts texts = borrowed[index];
      if (texts != null) {
        texts.put(rows, cell);
      } else if (cell.isNull()) {
        vectors[index].putNull(rows);
      } else {
        writers[index].put(cell);
      }
    }
    rows++;
  }

  ColumnarBatch batch() {
    batch.setNumRows(rows);
    return batch;
  }

  @Override
  public void close() {
    batch.close();
  }

  private ColumnWriter writer(
      OutputColumn column, OnHeapColumnVector vector, ValueFormats formats) {
    return switch (column.source()) {
      case TEXT, DRIVE, FILE -> cell -> putText(vector, cell, 0);
      case MARKED_TEXT -> cell -> putText(vector, cell, 1);
      case OFFSET -> cell -> vector.putLong(rows, splitOffset + whole(cell));
      case DIGITS ->
          switch (column.type()) {
            case BooleanType _ -> cell -> vector.putBoolean(rows, whole(cell) != 0);
            case ByteType _ -> cell -> vector.putByte(rows, (byte) whole(cell));
            case ShortType _ -> cell -> vector.putShort(rows, (short) whole(cell));
            case IntegerType _ -> cell -> vector.putInt(rows, (int) whole(cell));
            default -> cell -> vector.putLong(rows, whole(cell));
          };
      case FLOATING ->
          column.type() instanceof FloatType
              ? cell -> vector.putFloat(rows, (float) Cast.floating(cell.bytes(), cell.from()))
              : cell -> vector.putDouble(rows, Cast.floating(cell.bytes(), cell.from()));
      case PARSED -> new Parsed(column, vector, formats);
    };
  }

  private void putText(OnHeapColumnVector vector, Value cell, int skipped) {
    vector.putByteArray(rows, cell.bytes(), cell.from() + skipped, cell.length() - skipped);
    textBytes += cell.length();
  }

  private long whole(Value cell) throws MalformedResultException {
    if (!cell.parse(number)) {
      throw new MalformedResultException("a whole number is malformed");
    }
    return number.isSmall() ? number.unscaled() : Long.parseLong(cell.toString());
  }

  /** A column whose text Spark parses. As in its CSV reader, a bad value is NULL. */
  private final class Parsed implements ColumnWriter {
    private final Function1<String, Object> parser;
    private final RowToColumnConverter converter;
    private final WritableColumnVector[] target;
    private final GenericInternalRow row = new GenericInternalRow(1);
    private String lastText = "";

    Parsed(OutputColumn column, OnHeapColumnVector vector, ValueFormats formats) {
      parser = formats.parser(column.type());
      converter = new RowToColumnConverter(OutputColumn.schema(List.of(column)));
      target = new WritableColumnVector[] {vector};
    }

    @Override
    public void put(Value cell) {
      String text = cell.toString();
      // The times of a log come in runs.
      if (!text.equals(lastText)) {
        lastText = text;
        parse(text);
      }
      // The converter appends, and NULLs were put in place.
      target[0].addElementsAppended(rows - target[0].getElementsAppended());
      converter.convert(row, target);
    }

    private void parse(String text) {
      try {
        row.update(0, parser.apply(text));
      } catch (Exception e) { // Scala throws checked exceptions undeclared.
        if (e instanceof SparkUpgradeException ambiguous) {
          throw ambiguous;
        }
        row.setNullAt(0);
      }
    }
  }
}
