package io.registor.spark.read;

import org.apache.spark.sql.connector.catalog.MetadataColumn;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** The metadata columns, which tell where a row is. */
public enum Origin implements MetadataColumn {
  _drive(OutputColumn.Source.DRIVE, "the drive's address, or 'embedded'"),
  _file(OutputColumn.Source.FILE, "the file's path in its drive"),
  _offset(OutputColumn.Source.OFFSET, "the byte of the file's text at which the row starts");

  private final OutputColumn.Source source;
  private final String comment;

  Origin(OutputColumn.Source source, String comment) {
    this.source = source;
    this.comment = comment;
  }

  public OutputColumn output(int cell) {
    return new OutputColumn(name(), dataType(), source, cell);
  }

  @Override
  public DataType dataType() {
    return this == _offset ? DataTypes.LongType : DataTypes.StringType;
  }

  @Override
  public boolean isNullable() {
    return false;
  }

  @Override
  public String comment() {
    return comment;
  }
}
