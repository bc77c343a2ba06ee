package io.registor.spark.read;

import io.registor.engine.rows.Value;
import java.util.Arrays;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** A column of strings that stay where a message has them, all in one array. */
final class BorrowedTexts extends ColumnVector {
  private final int[] starts;
  private final int[] lengths;
  private byte[] bytes = {};
  private int nulls;

  BorrowedTexts(DataType type, int capacity) {
    super(type);
    starts = new int[capacity];
    lengths = new int[capacity];
  }

  void clear() {
    nulls = 0;
  }

  @SuppressWarnings("ReferenceEquality") // Storing a reference costs more than this test.
  void put(int row, Value cell) {
    starts[row] = cell.from();
    lengths[row] = cell.length();
    if (cell.isNull()) {
      nulls++;
    } else if (bytes != cell.bytes()) {
      bytes = cell.bytes();
    }
  }

  @Override
  public boolean hasNull() {
    return nulls > 0;
  }

  @Override
  public int numNulls() {
    return nulls;
  }

  @Override
  public boolean isNullAt(int row) {
    return starts[row] < 0;
  }

  @Override
  public @Nullable UTF8String getUTF8String(int row) {
    return isNullAt(row) ? null : UTF8String.fromBytes(bytes, starts[row], lengths[row]);
  }

  @Override
  public byte @Nullable [] getBinary(int row) {
    return isNullAt(row)
        ? null
        : Arrays.copyOfRange(bytes, starts[row], starts[row] + lengths[row]);
  }

  @Override
  public void close() {}

  @Override
  public boolean getBoolean(int row) {
    throw noText();
  }

  @Override
  public byte getByte(int row) {
    throw noText();
  }

  @Override
  public short getShort(int row) {
    throw noText();
  }

  @Override
  public int getInt(int row) {
    throw noText();
  }

  @Override
  public long getLong(int row) {
    throw noText();
  }

  @Override
  public float getFloat(int row) {
    throw noText();
  }

  @Override
  public double getDouble(int row) {
    throw noText();
  }

  @Override
  public ColumnarArray getArray(int row) {
    throw noText();
  }

  @Override
  public ColumnarMap getMap(int row) {
    throw noText();
  }

  @Override
  public Decimal getDecimal(int row, int precision, int scale) {
    throw noText();
  }

  @Override
  public ColumnVector getChild(int ordinal) {
    throw noText();
  }

  private static UnsupportedOperationException noText() {
    return new UnsupportedOperationException("the column holds strings");
  }
}
