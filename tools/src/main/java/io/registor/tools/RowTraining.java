package io.registor.tools;

import io.registor.tools.process.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The run from which the launcher makes the AOT cache of the commands over rows. They have their
 * own, so that {@code grep} does not load their classes.
 */
public final class RowTraining {
  private static final int ROWS = 30_000;

  /** Each format's file, with its header and the pattern of a row. */
  private static final List<List<String>> FILES =
      List.of(
          List.of(
              "csv",
              "ip,time,url,status,bytes,agent\n",
              "<ip>,2015-05-17T10:05:03Z,<url>,<status>,<bytes>,\"<agent>, x\"\n"),
          List.of(
              "clf",
              "",
              "<ip> - - [17/May/2015:10:05:03 +0000] \"GET <url> HTTP/1.1\" <status> <bytes> \"-\" \"<agent>\"\n"),
          List.of(
              "jsonl",
              "",
              "{\"ip\":\"<ip>\",\"time\":\"2015-05-17 10:05\",\"url\":\"<url>\",\"status\":<status>,\"bytes\":<bytes>,\"agent\":\"<agent>\"}\n"));

  /** The arguments before the file's name. */
  private static final List<List<String>> COMMANDS =
      List.of(
          List.of("query", "SELECT url, status WHERE ip = '10.0.7.7'"),
          List.of(
              "query",
              "--json",
              "--stats=json",
              "SELECT * WHERE agent LIKE '%bot%' OR url IN ('/page/7', '/page/8')"),
          List.of(
              "query",
              "SELECT COUNT(*), SUM(bytes), AVG(bytes), MAX(bytes) WHERE status BETWEEN 400 AND 599 AND bytes > 99"),
          List.of(
              "query",
              "SELECT url, COUNT(*) AS n, SUM(bytes) GROUP BY url HAVING n > 1 ORDER BY n DESC LIMIT 9"),
          List.of(
              "query",
              "--output=table",
              "SELECT DISTINCT DATE_TRUNC('hour', time), LOWER(agent) LIMIT 2"),
          List.of(
              "events",
              "-e",
              "PARTITION ip PATTERN (A B+ A) DEFINE A AS (status = 404) B AS (url != '/')"),
          List.of(
              "events",
              "--json",
              "-e",
              "PARTITION ip, status PATTERN (A{2} .* B) WITHIN 60 ON time DEFINE A AS (bytes > 99) B AS (agent LIKE '%bot%')"));

  private RowTraining() {}

  /** The argument is a folder to work in. */
  public static void main(String[] arguments) throws IOException {
    Invocation process = Invocation.ofProcess(arguments);
    Thread.setDefaultUncaughtExceptionHandler(new Main.LastResort(process));
    Path folder = process.folder().resolve(arguments[0]);
    for (List<String> file : FILES) {
      Files.writeString(folder.resolve(file.get(0)), rows(file.get(1), file.get(2)));
    }
    for (List<String> command : COMMANDS) {
      for (List<String> file : FILES) {
        List<String> words = new ArrayList<>(command);
        words.add(file.get(0));
        Training.run(process, folder, words, new byte[0], "C.UTF-8");
      }
    }
    process.streams().in().close();
  }

  private static String rows(String header, String pattern) {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder text = new StringBuilder(header);
    for (int row = 0; row < ROWS; row++) {
      text.append(
          pattern
              .replace("<ip>", "10.0." + random.nextInt(16) + "." + random.nextInt(256))
              .replace("<url>", "/page/" + random.nextInt(500))
              .replace("<status>", random.nextInt(5) == 0 ? "404" : "200")
              .replace("<bytes>", Integer.toString(random.nextInt(1 << random.nextInt(4, 18))))
              .replace(
                  "<agent>",
                  random.nextInt(100) == 0 ? "bot/2.1" : "Mozilla/5.0 (X11; Linux x86_64)"));
    }
    return text.toString();
  }
}
