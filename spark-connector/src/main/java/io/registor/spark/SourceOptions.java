package io.registor.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.registor.host.internal.Failures;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.rows.Format;
import io.registor.protocol.rows.RowDialect;
import io.registor.protocol.rows.RowOptions;
import io.registor.query.dict.DictionaryException;
import io.registor.query.events.RuleCompiler;
import io.registor.query.rows.FieldPatterns;
import io.registor.query.rows.SyntaxException;
import io.registor.spark.drive.DriveAddress;
import io.registor.spark.matches.DictionaryHits;
import io.registor.spark.matches.EventMatches;
import io.registor.spark.matches.Matches;
import io.registor.spark.read.Target;
import io.registor.spark.read.ValueFormats;
import io.registor.spark.rows.RowChoices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.csv.CSVExprUtils;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/** Reads a user's options. A wrong one throws {@link IllegalArgumentException} with one line. */
final class SourceOptions {
  private static final int USUAL_RETRY_SECONDS = 20;

  /**
   * Options of Spark's readers that would change the rows, and the one value that each may have.
   */
  private static final Map<String, String> FIXED =
      Map.ofEntries(
          Map.entry("quote", "\""),
          Map.entry("nullValue", ""),
          Map.entry("emptyValue", ""),
          Map.entry("comment", ""),
          Map.entry("encoding", "UTF-8"),
          Map.entry("charset", "UTF-8"),
          Map.entry("mode", "PERMISSIVE"),
          Map.entry("lineSep", "\n"),
          Map.entry("wholetext", "false"),
          Map.entry("enforceSchema", "true"),
          Map.entry("ignoreLeadingWhiteSpace", "false"),
          Map.entry("ignoreTrailingWhiteSpace", "false"),
          Map.entry("nanValue", "NaN"),
          Map.entry("positiveInf", "Inf"),
          Map.entry("negativeInf", "-Inf"),
          Map.entry("pathGlobFilter", "*"),
          Map.entry("modifiedBefore", ""),
          Map.entry("modifiedAfter", ""));

  private final CaseInsensitiveStringMap options;

  SourceOptions(CaseInsensitiveStringMap options) {
    this.options = options;
    FIXED.forEach(
        (name, usual) -> {
          if (!options.getOrDefault(name, usual).equalsIgnoreCase(usual)) {
            throw new IllegalArgumentException(
                "the format registor does not have the option " + name);
          }
        });
  }

  Target target() {
    String patience = options.getOrDefault("retrySeconds", Integer.toString(USUAL_RETRY_SECONDS));
    if (!patience.matches("[0-9]{1,6}")) {
      throw new IllegalArgumentException(
          "retrySeconds is a whole number of seconds, not '" + patience + "'");
    }
    List<DriveAddress> drives =
        options.containsKey("drives")
            ? list("drives").stream()
                .map(url -> DriveAddress.daemon(url, Integer.parseInt(patience)))
                .toList()
            : List.of(DriveAddress.embedded());
    Map<String, String> formats = new HashMap<>();
    ValueFormats.OPTIONS.stream()
        .filter(options::containsKey)
        .forEach(name -> formats.put(name, options.get(name)));
    return new Target(
        drives,
        paths().stream().map(path -> plain(path, drives.getFirst().isEmbedded())).toList(),
        new ValueFormats(formats, SQLConf.get().sessionLocalTimeZone()));
  }

  private List<String> paths() {
    List<String> paths = new ArrayList<>();
    if (options.containsKey("path")) {
      paths.add(options.get("path"));
    }
    try {
      paths.addAll(
          List.of(
              new ObjectMapper().readValue(options.getOrDefault("paths", "[]"), String[].class)));
    } catch (IOException e) {
      throw new IllegalArgumentException("paths is a JSON array of strings", e);
    }
    if (paths.isEmpty() || paths.contains("")) {
      throw new IllegalArgumentException("the format registor needs a path to load");
    }
    return paths;
  }

  /** A catalog keeps a path as a URI, and executors have working folders of their own. */
  private static String plain(String path, boolean local) {
    String plain = path.replaceFirst("^file:/+", "/");
    return plain.startsWith("/")
        ? plain
        : (local ? System.getProperty("user.dir") : "") + "/" + plain;
  }

  RowChoices rows() {
    String escape = options.get("escape");
    if (escape != null && !escape.equals("\\") && !escape.equals("\"")) {
      throw new IllegalArgumentException("escape is \" or \\, not '" + escape + "'");
    }
    return new RowChoices(
        rowOptions(),
        isText(),
        escape == null ? null : escape.equals("\"") ? RowDialect.SPARK : RowDialect.SPARK_BACKSLASH,
        flag("inferSchema", true),
        !flag("multiLine", false));
  }

  private boolean isText() {
    return "text".equalsIgnoreCase(options.get("input"));
  }

  private RowOptions rowOptions() {
    RowOptions rows = RowOptions.detect();
    if (options.containsKey("input") && !isText()) {
      Format format = Format.named(options.get("input"));
      if (format == null) {
        throw new IllegalArgumentException(
            "unknown input '" + options.get("input") + "'; use text, " + Format.CHOICES);
      }
      rows = rows.withFormat(format);
    }
    String delimiter = options.getOrDefault("sep", options.get("delimiter"));
    if (delimiter != null) {
      if (delimiter.isEmpty()) {
        throw new IllegalArgumentException("the delimiter is empty");
      }
      rows = rows.withDelimiter(CSVExprUtils.toDelimiterStr(delimiter));
    }
    if (options.containsKey("header")) {
      rows =
          rows.withHeader(
              flag("header", false) ? RowOptions.Header.PRESENT : RowOptions.Header.ABSENT);
    }
    if (options.containsKey("fields")) {
      rows =
          rows.withPattern(compiled("fields", () -> FieldPatterns.compile(options.get("fields"))));
    }
    if (flag("skipBadRows", false)) {
      rows = rows.withBadRows(RowOptions.BadRows.SKIP);
    }
    String fault = rows.fault();
    if (fault != null) {
      throw new IllegalArgumentException(fault);
    }
    return rows;
  }

  /** The dictionary or event rule to run, if there is one. */
  @Nullable Matches matches() {
    if (Stream.of("dictionary", "events", "eventsFile").filter(options::containsKey).count() > 1) {
      throw new IllegalArgumentException("give only one of dictionary, events and eventsFile");
    } else if (options.containsKey("dictionary")) {
      Map<String, byte[]> lists = new LinkedHashMap<>();
      list("dictionary").forEach(name -> lists.put(name, read(name)));
      return compiled(
          "dictionary",
          () ->
              new DictionaryHits(
                  lists, flag("ignoreCase", false), flag("tokens", false), flag("longest", false)));
    }
    String rule =
        options.containsKey("eventsFile")
            ? new String(read(options.get("eventsFile")), UTF_8)
            : options.get("events");
    if (rule == null) {
      return null;
    } else if (isText()) {
      throw new IllegalArgumentException("an event rule needs fields, which the input text lacks");
    }
    EventProgram.Mode mode =
        new EventProgram.Mode(EventProgram.Detail.MATCHES, flag("overlap", true), false);
    return compiled(
        "events",
        () ->
            new EventMatches(
                RuleCompiler.compile(rule, rowOptions(), null, mode, SourceOptions::read)));
  }

  private static <T> T compiled(String option, Supplier<T> compiler) {
    try {
      return compiler.get();
    } catch (SyntaxException | DictionaryException e) {
      throw new IllegalArgumentException(option + ": " + e.getMessage(), e);
    }
  }

  /** Reads a file of the driver's. */
  private static byte[] read(String name) {
    try {
      return Files.readAllBytes(Path.of(name));
    } catch (IOException e) {
      throw new IllegalArgumentException(name + ": " + Failures.reason(e), e);
    }
  }

  private List<String> list(String name) {
    List<String> items =
        Arrays.stream(options.getOrDefault(name, "").split(",", -1))
            .map(String::strip)
            .filter(item -> !item.isEmpty())
            .distinct()
            .toList();
    if (items.isEmpty()) {
      throw new IllegalArgumentException("the option " + name + " is empty");
    }
    return items;
  }

  private boolean flag(String name, boolean usual) {
    String value = options.getOrDefault(name, Boolean.toString(usual));
    if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException(name + " is true or false, not '" + value + "'");
    }
    return value.equalsIgnoreCase("true");
  }
}
