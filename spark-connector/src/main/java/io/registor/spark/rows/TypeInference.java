package io.registor.spark.rows;

import static java.util.Objects.requireNonNull;

import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.rows.Cast;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Format;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.RowLimits;
import io.registor.spark.drive.DrivePartition;
import io.registor.spark.drive.Probe;
import io.registor.spark.pushdown.IsoTimes;
import io.registor.spark.pushdown.Operand;
import io.registor.spark.pushdown.Slots;
import io.registor.spark.read.BatchReader;
import io.registor.spark.read.Job;
import io.registor.spark.read.OutputColumn;
import io.registor.spark.read.ValueFormats;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.csv.CSVInferSchema;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/**
 * Infers the types of columns with Spark's own rules, from every row. A sample proposes them; then
 * the drives send only the rows that might not fit, and those widen them.
 */
final class TypeInference {
  private final RowShape shape;
  private final List<String> names;
  private final ValueFormats formats;
  private final CSVInferSchema rules;
  private final DataType[] types;

  TypeInference(RowShape shape, List<String> names, ValueFormats formats) {
    this.shape = shape;
    this.names = names;
    this.formats = formats;
    this.rules = new CSVInferSchema(formats.csvOptions());
    this.types = new DataType[names.size()];
    Arrays.fill(types, DataTypes.NullType);
  }

  /** A column without a value so far is a string. */
  StructType schema() {
    return new StructType(rules.toStructFields(types, names.toArray(String[]::new)));
  }

  /** What a field's type is judged by. A JSON string stays one, even if it spells a number. */
  Expr evidence(Expr field) {
    return shape.format() == Format.JSONL ? Cast.MARKED_STRING.apply(field) : field;
  }

  /** Takes rows with the {@link #evidence} of each column. */
  void learn(Probe sample) {
    for (List<Probe.Cell> row : sample.rows()) {
      for (int column = 0; column < types.length; column++) {
        types[column] = rules.inferField(types[column], row.get(column).text());
      }
    }
  }

  /** Widens the types to hold all rows of these files, in a Spark job. */
  void confirm(List<DrivePartition> files) {
    StructType schema = schema();
    Slots slots = new Slots(schema, false);
    List<Expr> values = new ArrayList<>();
    List<Expr> doubts = new ArrayList<>();
    List<OutputColumn> outputs = new ArrayList<>();
    for (int column = 0; column < types.length; column++) {
      if (!(types[column] instanceof StringType)) {
        Operand field = requireNonNull(slots.operand(names.get(column)));
        Operand operand = new Operand(evidence(field.raw()), field.cast(), field.type());
        outputs.add(
            new OutputColumn(
                names.get(column), DataTypes.StringType, OutputColumn.Source.TEXT, values.size()));
        values.add(operand.raw());
        doubts.add(doubt(operand, doubts.size() < RowLimits.MAX_REGEXES));
      }
    }
    if (values.isEmpty()) {
      return;
    }
    List<Integer> columns = slots.fields();
    QueryProgram program =
        new QueryProgram(
            shape.input(schema, columns),
            Expr.of(Op.OR, doubts),
            false,
            values,
            false,
            List.of(),
            QueryProgram.UNLIMITED,
            null);
    Widening widening =
        new Widening(
            new QueryJob(program, outputs, shape),
            formats,
            columns.stream().map(column -> types[column]).toList());
    List<DrivePartition> partitions = DrivePartition.plan(files, shape.cuts());
    DataType[] widest =
        JavaSparkContext.fromSparkContext(SparkSession.active().sparkContext())
            .parallelize(partitions, partitions.size())
            .map(widening::over)
            .collect()
            .stream()
            .reduce(rules::mergeRowTypes)
            .orElseThrow();
    for (int slot = 0; slot < widest.length; slot++) {
      types[columns.get(slot)] = widest[slot];
    }
  }

  /** Whether a value is there, and not sure to be of its column's type. */
  private Expr doubt(Operand operand, boolean mayUseRegex) {
    Expr present = Expr.of(Op.NOT, Expr.of(Op.IS_NULL, operand.raw()));
    if (operand.cast() != null && operand.cast() != Cast.TEXT) {
      return Expr.of(Op.AND, Expr.of(Op.IS_NULL, operand.expr()), present);
    }
    Expr plain = mayUseRegex && formats.readsIsoTimes() ? IsoTimes.isPlain(operand) : null;
    return plain == null ? present : Expr.of(Op.NOT, plain);
  }

  /** The work of one task. */
  private record Widening(Job job, ValueFormats formats, List<DataType> proposed)
      implements Serializable {
    DataType[] over(DrivePartition partition) throws IOException {
      CSVInferSchema rules = new CSVInferSchema(formats.csvOptions());
      DataType[] types = proposed.toArray(DataType[]::new);
      try (BatchReader reader = new BatchReader(job, formats, partition)) {
        while (!Arrays.stream(types).allMatch(StringType.class::isInstance) && reader.next()) {
          ColumnarBatch batch = reader.get();
          for (int column = 0; column < types.length; column++) {
            for (int row = 0; row < batch.numRows(); row++) {
              if (!batch.column(column).isNullAt(row)) {
                types[column] =
                    rules.inferField(
                        types[column], batch.column(column).getUTF8String(row).toString());
              }
            }
          }
        }
      }
      return types;
    }
  }
}
