package io.registor.spark.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Format;
import io.registor.protocol.rows.Framing;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowDialect;
import io.registor.protocol.rows.RowInput;
import io.registor.protocol.rows.RowOptions;
import io.registor.spark.drive.DriveAddress;
import io.registor.spark.drive.DriveLink;
import io.registor.spark.drive.DrivePartition;
import io.registor.spark.drive.FileFailure;
import io.registor.spark.drive.Probe;
import io.registor.spark.drive.Split;
import io.registor.spark.read.Target;
import io.registor.spark.read.ValueFormats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.execution.datasources.csv.CSVUtils;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.AtomicType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Settles a table's format and schema in the driver, from the starts of a few of its files. */
public final class Survey {
  private static final int SAMPLED_FILES = 8;
  private static final int SAMPLED_ROWS = 1000;

  /** So many rows of each are read for their quoting. They stay in the drive. */
  private static final int CHECKED_ROWS = 100_000;

  private static final StructType TEXT_SCHEMA = new StructType().add("value", DataTypes.StringType);

  private record Specimen(DriveAddress drive, Split file) {
    <T> T ask(Question<T> question) throws IOException {
      try (DriveLink link = new DriveLink(drive)) {
        return link.retrying(() -> question.ask(link));
      }
    }

    Probe rows(RowInput input, List<Expr> values, int limit) throws IOException {
      return ask(link -> Probe.run(link, file, input, null, values, limit));
    }

    Layout layout(RowInput input) throws IOException {
      return ask(link -> Probe.layout(link, file, input, 0));
    }
  }

  private interface Question<T> {
    T ask(DriveLink link) throws IOException;
  }

  private final Target target;
  private final RowChoices choices;
  private final @Nullable StructType given;
  private final List<DrivePartition> files;
  private final List<Specimen> specimens = new ArrayList<>();
  private final RowShape shape;

  /** The names of the fields, as the files have them. */
  private List<String> names = List.of();

  /** Lists the files, and finds their shape. */
  public Survey(Target target, RowChoices choices, @Nullable StructType given) throws IOException {
    this.target = target;
    this.choices = choices;
    this.given = given;
    this.files = target.list();
    List<Specimen> all =
        files.stream()
            .flatMap(
                drive ->
                    drive.splits().stream()
                        .filter(file -> file.fileBytes() > 0)
                        .map(file -> new Specimen(drive.drive(), file)))
            .toList();
    int count = Math.min(SAMPLED_FILES, all.size());
    for (int index = 0; index < count; index++) {
      specimens.add(all.get((int) ((long) index * all.size() / count)));
    }
    this.shape = findShape();
  }

  public RowShape shape() {
    return shape;
  }

  /** The given schema, or else an inferred one. That may take a Spark job. */
  public StructType schema() throws IOException {
    if (given != null) {
      check(given);
      return given.asNullable();
    } else if (choices.text()) {
      return TEXT_SCHEMA;
    } else if (names.isEmpty()) {
      throw new IllegalArgumentException("the files have no rows, so a schema must be given");
    }
    String[] safe =
        CSVUtils.makeSafeHeader(
            names.toArray(String[]::new),
            SQLConf.get().caseSensitiveAnalysis(),
            new ValueFormats(Map.of("header", "true"), "UTC").csvOptions());
    TypeInference types = new TypeInference(shape, List.of(safe), target.formats());
    if (!choices.infersTypes()) {
      return types.schema();
    } else if (shape.format() == Format.CLF) {
      return accessLogSchema();
    }
    boolean sawAll =
        files.stream().mapToLong(drive -> drive.splits().size()).sum() == specimens.size();
    RowInput input = shape.input(types.schema(), IntStream.range(0, safe.length).boxed().toList());
    for (Specimen specimen : specimens) {
      Probe sample =
          specimen.rows(
              input,
              IntStream.range(0, safe.length).mapToObj(Expr::field).map(types::evidence).toList(),
              SAMPLED_ROWS);
      types.learn(sample);
      sawAll &= sample.rows().size() < SAMPLED_ROWS;
    }
    if (!sawAll) {
      types.confirm(files);
    }
    return types.schema();
  }

  /** An access log has "-" for no bytes, which would make strings of its numbers. */
  private StructType accessLogSchema() {
    StructType schema = new StructType();
    for (String name : names) {
      schema =
          schema.add(
              name,
              switch (name) {
                case "status" -> DataTypes.IntegerType;
                case "bytes" -> DataTypes.LongType;
                default -> DataTypes.StringType;
              });
    }
    return schema;
  }

  private void check(StructType schema) {
    if (choices.text()
        && (schema.size() != 1 || !(schema.apply(0).dataType() instanceof StringType))) {
      throw new IllegalArgumentException("the input text has one column, a string");
    }
    for (StructField field : schema.fields()) {
      if (!(field.dataType() instanceof AtomicType)
          || field.dataType().equals(DataTypes.VariantType)) {
        throw new IllegalArgumentException(
            "the column "
                + field.name()
                + " cannot have the type "
                + field.dataType().simpleString()
                + "; read it as a string, or name its parts, as in `a.b`");
      }
    }
  }

  private RowShape findShape() throws IOException {
    RowOptions options = choices.options();
    if (choices.text()) {
      Layout lines = Layout.bare(Format.LINES, new byte[0], false, false, '\n');
      return framed(lines, RowDialect.SPARK, 0, false, false);
    }
    Layout layout = null;
    for (int tried = 0; tried < specimens.size() && (layout == null || layout.isEmpty()); tried++) {
      Collections.swap(specimens, 0, tried);
      layout = detect(options);
    }
    if (layout == null) {
      // There is nothing to read now, but there may be by the time of a scan.
      Format format = options.format() == Format.AUTO ? Format.CSV : options.format();
      String delimiter =
          !format.isDelimited()
              ? ""
              : !options.delimiter().isEmpty()
                  ? options.delimiter()
                  : format == Format.TSV ? "\t" : ",";
      layout = Layout.bare(format, delimiter.getBytes(UTF_8), false, format.isDelimited(), '\n');
    }
    if (layout.format().isDelimited() || layout.format() == Format.SPACE) {
      return specimens.isEmpty()
          ? framed(
              layout,
              requireNonNullElse(choices.dialect(), RowDialect.SPARK),
              0,
              options.header() == RowOptions.Header.PRESENT,
              false)
          : table(layout);
    }
    RowShape named =
        new RowShape(
            options.withFormat(layout.format()), null, ExpectedHeader.ANY, true, choices.cuts());
    names = layout.format().isKeyed() && given == null ? keys(named) : layout.names();
    return named;
  }

  private Layout detect(RowOptions options) throws IOException {
    return specimens
        .getFirst()
        .layout(new RowInput(options.withBadRows(RowOptions.BadRows.SKIP), List.of()));
  }

  /** The keys of the sampled rows, and then the paths within objects. */
  private List<String> keys(RowShape named) throws IOException {
    Map<String, String> keys = new LinkedHashMap<>();
    List<String> paths = new ArrayList<>();
    for (Specimen specimen : specimens) {
      Probe sample = specimen.rows(named.input(List.of()), List.of(), SAMPLED_ROWS);
      sample
          .rows()
          .forEach(
              row ->
                  row.forEach(
                      cell -> keys.putIfAbsent(ExpectedHeader.fold(cell.key()), cell.key())));
      paths.addAll(sample.layout().names());
    }
    paths.forEach(path -> keys.putIfAbsent(ExpectedHeader.fold(path), path));
    return List.copyOf(keys.values());
  }

  private RowShape table(Layout detected) throws IOException {
    RowOptions options = choices.options();
    Layout layout =
        options.format() == Format.CSV && options.delimiter().isEmpty()
            ? preferCommas(detected)
            : detected;
    RowDialect dialect = choices.dialect() != null ? choices.dialect() : dialect(layout);
    List<String> first = firstRow(layout, dialect);
    if (options.header() != RowOptions.Header.AUTO) {
      boolean header = options.header() == RowOptions.Header.PRESENT;
      names = header ? first : Collections.nCopies(first.size(), "");
      return framed(layout, dialect, 0, header, false);
    }
    List<String> wanted = given == null ? List.of() : folded(List.of(given.fieldNames()));
    boolean firstIsHeader =
        folded(first).equals(folded(layout.names()))
            || (given != null && folded(first).containsAll(wanted));
    if (!firstIsHeader && layout.names().isEmpty()) {
      names = Collections.nCopies(Math.max(first.size(), layout.width()), "");
      return framed(layout, dialect, 0, false, false);
    }
    names = firstIsHeader ? first.stream().map(String::strip).toList() : layout.names();
    List<String> found = folded(names);
    boolean byName =
        given != null
            ? found.containsAll(wanted)
            : !found.contains("") && Set.copyOf(found).size() == found.size();
    return framed(layout, dialect, firstIsHeader ? 0 : layout.dataLine() - 1, true, byName);
  }

  /** Spark's CSV has commas. Another delimiter is taken only where those would give one column. */
  private Layout preferCommas(Layout detected) throws IOException {
    Layout commas = detect(choices.options().withDelimiter(","));
    // With the option header there is no title, so the first row has all columns.
    boolean oneColumn =
        detected.names().size() == 1
            || (given != null && given.size() == 1)
            || (choices.options().header() != RowOptions.Header.AUTO
                && firstRow(detected, RowDialect.SPARK).size() == 1);
    return oneColumn || firstRow(commas, RowDialect.SPARK).size() > 1 ? commas : detected;
  }

  /**
   * Quotes are doubled, unless the files only make sense with backslashes, as Spark writes them.
   */
  private RowDialect dialect(Layout layout) throws IOException {
    return layout.quoted()
            && !isWellFormed(layout, RowDialect.SPARK)
            && isWellFormed(layout, RowDialect.SPARK_BACKSLASH)
        ? RowDialect.SPARK_BACKSLASH
        : RowDialect.SPARK;
  }

  private boolean isWellFormed(Layout layout, RowDialect dialect) throws IOException {
    RowInput input =
        new RowInput(RowOptions.detect(), List.of(), new Framing(layout.bareIn(dialect), 0));
    for (Specimen specimen : specimens) {
      boolean wellFormed =
          specimen.ask(
              link -> {
                try {
                  Probe.layout(link, specimen.file, input, CHECKED_ROWS);
                  return true;
                } catch (FileFailure malformed) {
                  return false;
                }
              });
      if (!wellFormed) {
        return false;
      }
    }
    return true;
  }

  private List<String> firstRow(Layout layout, RowDialect dialect) throws IOException {
    RowOptions options =
        RowOptions.detect()
            .withHeader(RowOptions.Header.PRESENT)
            .withBadRows(RowOptions.BadRows.SKIP);
    return specimens
        .getFirst()
        .layout(new RowInput(options, List.of(), new Framing(layout.bareIn(dialect), 0)))
        .names();
  }

  private RowShape framed(
      Layout layout, RowDialect dialect, int skippedLines, boolean header, boolean byName) {
    RowOptions options =
        RowOptions.detect()
            .withBadRows(choices.options().badRows())
            .withHeader(header ? RowOptions.Header.PRESENT : RowOptions.Header.ABSENT);
    boolean detected = header && choices.options().header() == RowOptions.Header.AUTO;
    return new RowShape(
        options,
        new Framing(layout.bareIn(dialect), skippedLines),
        detected ? new ExpectedHeader(names) : ExpectedHeader.ANY,
        byName,
        choices.cuts());
  }

  private static List<String> folded(List<String> names) {
    return names.stream().map(ExpectedHeader::fold).toList();
  }
}
