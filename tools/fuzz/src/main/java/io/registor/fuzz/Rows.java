package io.registor.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.engine.Engine;
import io.registor.host.DriveException;
import io.registor.host.Program;
import io.registor.host.Registor;
import io.registor.host.RowFormat;
import io.registor.host.Search;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.rows.Format;
import io.registor.protocol.rows.RowOptions;
import io.registor.query.rows.FieldPatterns;
import io.registor.query.rows.SetFiles;
import java.io.ByteArrayInputStream;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * What the inputs of queries and of rules share. Their first text is the source, the second the
 * rows, and the third a delimiter, a pattern for the fields or a layout of tuples.
 */
final class Rows implements SetFiles {
  /** The same fields in each format. */
  static final List<String> SAMPLES =
      List.of(
          """
          time,user,status,url\r
          2026-03-14T09:05:00Z,ada,500,"/a,""b""
          "\r
          2026-03-14 09:05:30.5+01:00,ada,200,/é\r
          14.03.2026,bob,-1.5e3,\r
          """,
          "\ufeffTitle\n\ntime\tuser\tstatus\turl\n1\tada\t500\t/a\n2.5\tada\t200\t/b\n",
          """
          time; user; status; url
          Sat, 14 Mar 2026 09:05:00 GMT; ada; 500; /a
          Mar 14 09:05:00; ada; 200; /b
          """,
          """
          10.0.0.1 - ada [14/Mar/2026:09:05:00 +0000] "GET /a HTTP/1.1" 500 12 "-" "c\\""
          10.0.0.1 - ada [14/Mar/2026:09:05:09 +0000] "POST /b HTTP/1.1" 200 -
          """,
          """
          {"time":1,"user":"a\\u00e9\\n","status":500,"url":{"p":[1,{"q":null}]}}
          {"time":2e0,"user":"a\\u00e9\\n","status":200,"url":true}
          """,
          "time=1 user=ada status=500 url=\"/a \\\"b\"\ntime=2 user=ada status=200 url\n",
          "1 ada  500 /a\n2 ada 200 /b\n");

  private static final Registor HOST = openHost();

  final Parts parts;
  private final Format format;
  private final RowOptions.Header header;
  private final RowOptions.BadRows badRows;
  private final boolean simulated;
  private boolean namesFile;

  Rows(byte[] input) {
    parts = new Parts(input);
    Format chosen = parts.choose(Format.values());
    format = chosen == Format.LINES ? Format.AUTO : chosen;
    header = parts.choose(RowOptions.Header.values());
    badRows = parts.choose(RowOptions.BadRows.values());
    simulated = parts.flag();
  }

  /** Every file of constants has the same lines: no name that is fuzzed is ever opened. */
  @Override
  public byte[] read(String name) {
    namesFile = true;
    return "ada\r\n/a\n500\n".getBytes(UTF_8);
  }

  RowOptions options() {
    RowOptions options =
        RowOptions.detect().withFormat(format).withHeader(header).withBadRows(badRows);
    if (format == Format.PATTERN) {
      return options.withPattern(FieldPatterns.compile(parts.text(2)));
    }
    RowOptions delimited = options.withDelimiter(parts.text(2));
    return delimited.fault() == null ? delimited : options;
  }

  void runInEngine(ProgramImage image) {
    Engine<?, ?> engine = Engines.loadCompiled(image);
    if (simulated) {
      Engines.simulate(engine, parts.bytes(1));
    } else {
      Engines.run(engine, parts.bytes(1), Engines.SHORT_SLICE_BYTES);
    }
  }

  /** Whether the library, which would open a file of constants, may be given the source. */
  boolean suitsLibrary() {
    return !namesFile && format == Format.AUTO;
  }

  RowFormat libraryFormat() {
    return badRows == RowOptions.BadRows.SKIP
        ? RowFormat.detect().skipBadRows()
        : RowFormat.detect();
  }

  /** This adds the host's part: decoding, merging and sorting. */
  void runInLibrary(Program<?> program) throws DriveException {
    try (Search<?> search = HOST.search(program, new ByteArrayInputStream(parts.bytes(1)))) {
      search.forEach(result -> Oracle.require(!result.toString().isEmpty(), "a blank result"));
    } catch (UncheckedIOException e) {
      Oracle.requireDeliberate(e);
      Oracle.require(
          !(e.getCause() instanceof DriveException failure
              && failure.getCause() instanceof MalformedResultException),
          "the host misreads a result");
    }
  }

  private static Registor openHost() {
    try {
      return Registor.builder().threads(1).decompress(false).open();
    } catch (DriveException e) {
      throw new UncheckedIOException(e);
    }
  }
}
