package io.registor.tools.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/** Generated web requests in three formats, and how DuckDB and awk find their fields in each. */
public enum RequestLog {
  /** Agents with a comma are quoted. They come last, so that awk can split the rest. */
  CSV(
      "CSV",
      "ip,time,method,url,status,bytes,referer,agent\n",
      "read_csv('%s', auto_detect=false, header=true, delim=',', quote='\"', escape='\"', columns={%s})",
      ",",
      Map.of("ip", "$1", "url", "$4", "status", "$5", "bytes", "$6", "agent", "$8")),

  /** Split at quotes, awk would have to split again for most fields; so it splits at spaces. */
  CLF(
      "access log",
      "",
      """
      (SELECT *, split_part(request, ' ', 2) AS url FROM read_csv('%s', auto_detect=false,
          header=false, delim=' ', quote='"', escape='"', columns={ip: 'VARCHAR', ident: 'VARCHAR',
          who: 'VARCHAR', time: 'VARCHAR', zone: 'VARCHAR', request: 'VARCHAR', status: 'INTEGER',
          bytes: 'BIGINT', referer: 'VARCHAR', agent: 'VARCHAR'}))""",
      " ",
      Map.of("ip", "$1", "url", "$7", "status", "$9", "bytes", "$10", "agent", "$12")),

  /** Awk has no JSON, and relies on the order of the keys. */
  JSONL(
      "JSON Lines",
      "",
      "read_json('%s', format='newline_delimited', columns={%s})",
      "\"",
      Map.of(
          "ip",
          "$4",
          "url",
          "$16",
          "status",
          "substr($19,2)+0",
          "bytes",
          "substr($21,2)+0",
          "agent",
          "$28"));

  /** One request in 10,000 comes from here. */
  public static final String RARE_ADDRESS = "203.0.113.77";

  /** One agent in 100 starts with this. */
  static final String CRAWLER = "crawlbot";

  private static final String COLUMNS =
      "ip: 'VARCHAR', time: 'VARCHAR', method: 'VARCHAR', url: 'VARCHAR', status: 'INTEGER',"
          + " bytes: 'BIGINT', referer: 'VARCHAR', agent: 'VARCHAR'";
  private static final int URLS = 1000;
  private static final int REQUESTS_PER_SECOND = 50;
  private static final int BLOCK_BYTES = 1 << 20;
  private static final Instant START = Instant.parse("2016-05-16T00:00:00Z");
  private static final DateTimeFormatter ACCESS_TIME =
      DateTimeFormatter.ofPattern("dd/MMM/uuuu:HH:mm:ss Z", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC);
  private static final List<String> FOLDERS =
      List.of("/shop/item/", "/api/v2/users/", "/static/img/", "/blog/", "/docs/page/");
  private static final List<Integer> RARER_STATUSES =
      List.of(301, 304, 304, 304, 403, 404, 404, 500, 503);
  private static final List<String> REFERERS =
      List.of("-", "-", "https://example.org/", "https://search.example/?q=shoes");
  private static final List<String> AGENTS =
      List.of(
          "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Firefox/128.0",
          "Mozilla/5.0 (KHTML, like Gecko) Chrome/126.0",
          "Mozilla/5.0 (iPhone) Safari/604.1",
          "curl/8.5.0",
          "okhttp/4.12.0");

  final String title;
  final String awkSeparator;
  private final String header;
  private final String duckReader;

  @SuppressWarnings("ImmutableEnumChecker") // From Map.of.
  private final Map<String, String> awkFields;

  RequestLog(
      String title,
      String header,
      String duckReader,
      String awkSeparator,
      Map<String, String> awkFields) {
    this.title = title;
    this.header = header;
    this.duckReader = duckReader;
    this.awkSeparator = awkSeparator;
    this.awkFields = awkFields;
  }

  /** With its columns declared. */
  String duckTable(Path file) {
    return duckReader.formatted(file.toString().replace("'", "''"), COLUMNS);
  }

  /** Puts awk's expression for each field in place of its name in angle brackets. */
  String awkProgram(String template) {
    String program = template;
    for (Map.Entry<String, String> field : awkFields.entrySet()) {
      program = program.replace("<" + field.getKey() + ">", field.getValue());
    }
    return (header.isEmpty() ? "" : "NR == 1 { next } ") + program;
  }

  public void write(Path file, long bytes) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder block = new StringBuilder(header);
    try (OutputStream out = Files.newOutputStream(file)) {
      for (long written = 0, second = 0;
          written < bytes;
          written += block.length(), block.setLength(0)) {
        while (block.length() < Math.min(BLOCK_BYTES, bytes - written)) {
          Instant now = START.plusSeconds(second++);
          String time = this == CLF ? ACCESS_TIME.format(now) : now.toString();
          for (int request = 0; request < REQUESTS_PER_SECOND; request++) {
            appendRequest(block, time, random);
          }
        }
        out.write(block.toString().getBytes(ISO_8859_1));
      }
    }
  }

  private void appendRequest(StringBuilder out, String time, SplittableRandom random) {
    String ip =
        random.nextInt(10_000) == 0
            ? RARE_ADDRESS
            : random.nextInt(1, 224)
                + "."
                + random.nextInt(256)
                + "."
                + random.nextInt(256)
                + "."
                + random.nextInt(256);
    String method = random.nextInt(8) == 0 ? "POST" : "GET";
    int page = random.nextInt(1 + random.nextInt(URLS));
    String url = FOLDERS.get(page % FOLDERS.size()) + page;
    int status = random.nextInt(5) == 0 ? pick(RARER_STATUSES, random) : 200;
    int size = random.nextInt(1 << random.nextInt(8, 18));
    String referer = pick(REFERERS, random);
    String agent = random.nextInt(100) == 0 ? CRAWLER + "/2.1" : pick(AGENTS, random);
    out.append(
            switch (this) {
              case CSV ->
                  ip
                      + ","
                      + time
                      + ","
                      + method
                      + ","
                      + url
                      + ","
                      + status
                      + ","
                      + size
                      + ","
                      + referer
                      + ","
                      + (agent.contains(",") ? '"' + agent + '"' : agent);
              case CLF ->
                  ip
                      + " - - ["
                      + time
                      + "] \""
                      + method
                      + " "
                      + url
                      + " HTTP/1.1\" "
                      + status
                      + " "
                      + size
                      + " \""
                      + referer
                      + "\" \""
                      + agent
                      + "\"";
              case JSONL ->
                  "{\"ip\":\""
                      + ip
                      + "\",\"time\":\""
                      + time
                      + "\",\"method\":\""
                      + method
                      + "\",\"url\":\""
                      + url
                      + "\",\"status\":"
                      + status
                      + ",\"bytes\":"
                      + size
                      + ",\"referer\":\""
                      + referer
                      + "\",\"agent\":\""
                      + agent
                      + "\"}";
            })
        .append('\n');
  }

  private static <T> T pick(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
