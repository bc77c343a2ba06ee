package io.registor.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Seeded rows of awkward values, and predicates over them. */
final class RandomTable {
  static final String SCHEMA =
      "id INT, s STRING, t STRING, n INT, k INT, b BIGINT, d DOUBLE, f FLOAT, y BOOLEAN, h TINYINT, day DATE, at TIMESTAMP, m DECIMAL(6,2)";

  static final List<String> TEXTS =
      List.of(
          "",
          "a",
          "ab",
          "aab",
          "a_b",
          "a%b",
          "a\\b",
          "a.b",
          "axb",
          "a b",
          " a",
          "b ",
          "AB",
          "é",
          "aéb",
          "É",
          "İ",
          "xİ",
          "İx",
          "i",
          "K",
          "k",
          "\u212a",
          "ß",
          "日本語",
          "😀",
          "a😀b",
          "\uffff",
          "10",
          "9",
          "1e3",
          "a,b",
          "say \"hi\"",
          "ab\u2028",
          "a\u0085b",
          "/api/x",
          "a\tb",
          "a\u0000b",
          "a\u001ab",
          "\ufffd",
          "a\ufffdb");

  /** Only a quoted field can hold these. */
  static final List<String> LINE_ENDS = List.of("a\nb", "ab\n", "a\rb", "\n", "x\n\"y\",z\n");

  private static final List<String> WHOLES =
      List.of(
          "",
          "0",
          "-0",
          "5",
          "+5",
          "005",
          "-5",
          "6",
          "127",
          "128",
          "-128",
          "500",
          " 5",
          "5.",
          "5.0",
          "1e3",
          "x",
          "-",
          "٥",
          "2147483647",
          "2147483648",
          "-2147483648",
          "9223372036854775807",
          "9223372036854775808");
  private static final List<String> REALS =
      List.of(
          "",
          "0",
          "0.0",
          "-0.0",
          "5",
          "5.5",
          "-5.5",
          "0.1",
          "0.10000000000000001",
          "1e3",
          "NaN",
          "nan",
          "Inf",
          "-Inf",
          "Infinity",
          " 5.5 ",
          "5d",
          "0x1p3",
          ".5",
          "1e400",
          "x",
          "16777217",
          "9007199254740993");
  private static final List<String> TRUTHS = List.of("", "true", "FALSE", "True", "1", "no");
  private static final List<String> DAYS =
      List.of("", "2020-01-01", "2020-02-29", "2020-3-1", "2021-02-30", "2020-03-01", "2019", "x");
  private static final List<String> TIMES =
      List.of(
          "",
          "2020-03-01T10:00:00Z",
          "2020-03-01 10:00:00",
          "2020-03-01T12:00:00",
          "2020-03-01T12:00:00.000001",
          "2020-03-01T09:30:00-01:30",
          "2020-03-01",
          "2020-03-01 12:00",
          "2020-03-01T25:00:00",
          "x");
  private static final List<String> REGEXES =
      List.of(
          "a.b",
          "b$",
          "^\\w$",
          "^.$",
          "^a",
          "(?i)^ab$",
          "(?i)k",
          "(?s)a.b",
          "[^a]b",
          "\\d+",
          "^/api/",
          "\\s",
          "\\p{Lu}",
          "^(a|b)+$",
          "a{2}",
          "\\bab",
          "(a)\\1",
          "a\\x00b",
          "^$",
          "\ufffd",
          "é|😀");
  private static final List<String> LIKES =
      List.of(
          "_",
          "a_b",
          "%a%b%",
          "a%b",
          "%b",
          "a%",
          "%é%",
          "a\\_b",
          "a\\%b",
          "a\\\\b",
          "___",
          "%",
          "%\ufffd%");
  private static final List<String> OPERATORS = List.of("=", "<>", "<", "<=", ">", ">=", "<=>");

  private final Random random;

  RandomTable(long seed) {
    random = new Random(seed);
  }

  /** CSV with a header, in which each U+FFFD may be a stray byte instead. */
  byte[] csv(int rows, boolean multiLine, String escapedQuote) {
    List<String> texts =
        Stream.concat(TEXTS.stream(), multiLine ? LINE_ENDS.stream() : Stream.empty()).toList();
    StringBuilder csv = new StringBuilder("id,s,t,n,k,b,d,f,y,h,day,at,m\n");
    for (int id = 0; id < rows; id++) {
      StringJoiner row =
          new StringJoiner(",").add(random.nextInt(100) == 0 ? "" : Integer.toString(id));
      List<List<String>> columns =
          List.of(
              texts, texts, WHOLES, WHOLES, WHOLES, REALS, REALS, TRUTHS, WHOLES, DAYS, TIMES,
              REALS, texts);
      for (List<String> column :
          columns.subList(0, random.nextInt(20) == 0 ? random.nextInt(1, 14) : 12)) {
        String value = pick(column);
        boolean quoted = value.matches("(?s).*[\",\r\n].*") || random.nextInt(10) == 0;
        String escaped =
            (escapedQuote.startsWith("\\") ? value.replace("\\", "\\\\") : value)
                .replace("\"", escapedQuote);
        row.add(quoted ? '"' + escaped + '"' : value);
      }
      csv.append(row)
          .append(
              multiLine
                  ? "\n"
                  : pick(List.of("\n", "\n", "\n", "\r\n", "\n\n", "\n  \n", "\n,,\n")));
    }
    return withStrayBytes(csv.toString());
  }

  byte[] lines(int count) {
    StringBuilder text = new StringBuilder("\ufeff");
    for (int line = 0; line < count; line++) {
      text.append(pick(TEXTS)).append(pick(List.of("\n", "\n", "\n", "\r\n", "\r", "")));
    }
    return withStrayBytes(text.toString());
  }

  private byte[] withStrayBytes(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    text.codePoints()
        .forEach(
            each ->
                bytes.writeBytes(
                    each == 0xfffd && random.nextBoolean()
                        ? new byte[] {(byte) 0xe9}
                        : Character.toString(each).getBytes(UTF_8)));
    return bytes.toByteArray();
  }

  String predicate(int depth, Supplier<String> test) {
    return switch (depth == 0 ? 0 : random.nextInt(6)) {
      case 1 -> "NOT (" + predicate(depth - 1, test) + ")";
      case 2 -> "(" + predicate(depth - 1, test) + " AND " + predicate(depth - 1, test) + ")";
      case 3 -> "(" + predicate(depth - 1, test) + " OR " + predicate(depth - 1, test) + ")";
      default -> test.get();
    };
  }

  String anyTest() {
    String operator = " " + pick(OPERATORS) + " ";
    List<String> wholes = List.of("0", "5", "-5", "127", "500", "2147483647", "5.5");
    return switch (random.nextInt(16)) {
      case 0, 1 -> pick(List.of("n", "b", "h")) + operator + pick(wholes);
      case 2, 3 ->
          pick(List.of("d", "f"))
              + operator
              + pick(
                  List.of(
                      "0D",
                      "-0.0D",
                      "5.5D",
                      "0.1D",
                      "0.1F",
                      "double('NaN')",
                      "double('Inf')",
                      "5",
                      "9007199254740992D"));
      case 4 ->
          pick(List.of("s", "n", "d", "y", "day", "m")) + pick(List.of(" IS NULL", " IS NOT NULL"));
      case 5 ->
          "n IN ("
              + pick(wholes)
              + ", 6, "
              + pick(List.of("NULL", "1", "10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 0"))
              + ")";
      case 6 -> pick(List.of("s" + operator + "t", "n" + operator + "k", "d" + operator + "f"));
      case 7 ->
          pick(
              List.of(
                  "y",
                  "y = false",
                  "d IN (0D, 5.5D, double('NaN'))",
                  "m > 5",
                  "try_cast(s AS INT) > 5"));
      case 8 ->
          pick(
              List.of(
                  "day" + operator + "DATE '2020-03-01'",
                  "at" + operator + "TIMESTAMP '2020-03-01 12:00:00'"));
      default -> textTest(pick(List.of("s", "t")));
    };
  }

  String textTest(String column) {
    return switch (random.nextInt(9)) {
      case 0, 1 -> column + " " + pick(OPERATORS) + " " + quote(pick(TEXTS));
      case 2 ->
          column
              + " IN ("
              + quote(pick(TEXTS))
              + ", "
              + quote(pick(TEXTS))
              + pick(List.of(")", ", NULL)"));
      case 3, 4 -> column + " LIKE " + quote(pick(LIKES));
      case 5 ->
          column
              + " ILIKE "
              + quote(pick(List.of("%I%", "I", "%i", "i%", "%ix%", "K", "%aB%", "é", "a_b")));
      case 6 ->
          pick(List.of("contains", "startswith", "endswith"))
              + "("
              + column
              + ", "
              + quote(pick(TEXTS))
              + ")";
      default -> column + " RLIKE " + quote(pick(REGEXES));
    };
  }

  private static String quote(String text) {
    return "'" + text.replace("\\", "\\\\") + "'";
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
