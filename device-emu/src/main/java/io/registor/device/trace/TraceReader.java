package io.registor.device.trace;

import static java.util.Objects.requireNonNull;

import io.registor.device.model.BlockRequest;
import io.registor.device.model.Workload;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a trace a line at a time. Times count from the first request's, and one that runs backwards
 * is taken for the one before. Devices and files are not told apart. A failure names its line.
 */
public final class TraceReader implements Workload {
  /** Of a read or a write. */
  private static final long MAX_REQUEST_BYTES = 64 << 20;

  private static final int MAX_TITLE_LINES = 8;
  private static final int SECTOR_BYTES = 512;
  private static final long MSR_TICK_NANOS = 100;
  private static final long MICROSECOND = 1000;
  private static final long MILLISECOND = 1_000_000;

  /** Three years. The model's clock is a double, and gets coarse beyond that. */
  private static final long MAX_NANOS = 100_000_000_000_000_000L;

  private static final int LEAST_WAIT_MICROS = 100;
  private static final Pattern FIO_HEADER =
      Pattern.compile("(?i)fio\\s+version\\s+(\\S+)\\s+iolog");
  private static final Set<String> FIO_FILE_ACTIONS = Set.of("add", "open", "close");

  private final Lines lines;
  private @Nullable TraceFormat format;
  private long unitNanos;
  private int fioVersion;
  private long firstTitleLine;
  private int titleLines;
  private boolean hasRequests;
  private @Nullable BigDecimal firstTime;
  private long startNanos;
  private long latestNanos;
  private long earlyRequests;

  /** Whether the unit is nanoseconds only because the first time had no fraction. */
  private boolean guessedNanos;

  /**
   * Takes over the stream.
   *
   * @param format null to have it detected
   * @param unitNanos the unit of the trace's times, or 0 for its format's
   */
  public TraceReader(InputStream in, @Nullable TraceFormat format, long unitNanos)
      throws IOException {
    try {
      this.lines = new Lines(in);
    } catch (IOException e) {
      in.close();
      throw e;
    }
    this.format = format;
    this.unitNanos = unitNanos;
  }

  /** Known once a request has been read. */
  public TraceFormat format() {
    return requireNonNull(format);
  }

  /** How many so far were dated before the one ahead of them. */
  public long earlyRequests() {
    return earlyRequests;
  }

  @Override
  public @Nullable Arrival next() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      try {
        Arrival arrival = line.isEmpty() || line.startsWith("#") ? null : parse(line);
        if (arrival != null) {
          hasRequests = true;
          return arrival;
        }
      } catch (IllegalArgumentException e) {
        throw new IOException("line " + lines.number() + ": " + e.getMessage(), e);
      }
      if (titleLines > MAX_TITLE_LINES) {
        break;
      }
    }
    if (!hasRequests) {
      throw new IOException(
          titleLines > 0 && fioVersion == 0
              ? "line "
                  + firstTitleLine
                  + ": not a DiskSim, MSR or fio trace"
                  + (titleLines > MAX_TITLE_LINES
                      ? ", or its title has over " + MAX_TITLE_LINES + " lines"
                      : "")
              : "the trace has no requests");
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  private @Nullable Arrival parse(String line) {
    Matcher header = FIO_HEADER.matcher(line);
    if ((format == null || format == TraceFormat.FIO) && header.matches()) {
      beginFioLog(header.group(1));
      return null;
    }
    if (fioVersion != 0) {
      return fio(Fields.ofWords(line));
    }
    Fields fields = Fields.ofRow(line);
    if (!hasRequests && isTitle(fields)) {
      firstTitleLine = titleLines++ == 0 ? lines.number() : firstTitleLine;
      return null;
    }
    if (format == null) {
      format = fields.count() > 5 && !fields.isNumber(3) ? TraceFormat.MSR : TraceFormat.DISKSIM;
    }
    return switch (format) {
      case DISKSIM -> diskSim(fields);
      case MSR -> msr(fields);
      case FIO ->
          throw new IllegalArgumentException(
              "expected 'fio version 2 iolog' or 'fio version 3 iolog'");
    };
  }

  /** A line that is largely numbers is a request, if perhaps a bad one. */
  private static boolean isTitle(Fields fields) {
    long numbers = IntStream.range(0, fields.count()).filter(fields::isNumber).count();
    return numbers < 2 || (numbers == 2 && !fields.isNumber(0));
  }

  private Arrival diskSim(Fields fields) {
    if (fields.count() != 5) {
      throw new IllegalArgumentException(
          "DiskSim has 5 fields (time, device, sector, sectors, type), not " + fields.count());
    }
    // DiskSim itself writes milliseconds with a fraction, and MQSim whole nanoseconds.
    boolean fraction = fields.word(0).contains(".");
    guessedNanos |= unitNanos == 0 && !fraction;
    if (guessedNanos && fraction) {
      throw new IllegalArgumentException(
          "this time has a fraction but the first has none, so the unit is unclear; see replay's --time-unit");
    }
    long at = arrival(fields.time(0), fraction ? MILLISECOND : 1);
    fields.amount(1, "a device's number", 1);
    BlockRequest.Kind kind =
        switch (fields.word(4)) {
          case "0", "w", "write" -> BlockRequest.Kind.WRITE;
          case "1", "r", "read" -> BlockRequest.Kind.READ;
          default -> throw fields.wrong(4, "0 (write) or 1 (read)");
        };
    return new Arrival(lines.number(), at, true, request(kind, fields, 2, SECTOR_BYTES));
  }

  private Arrival msr(Fields fields) {
    if (fields.count() != 7 && fields.count() != 6) {
      throw new IllegalArgumentException(
          "MSR has 7 fields (time, host, disk, type, offset, size, response time), not "
              + fields.count());
    }
    long at = arrival(fields.time(0), MSR_TICK_NANOS);
    BlockRequest.Kind kind =
        switch (fields.word(3)) {
          case "w", "write" -> BlockRequest.Kind.WRITE;
          case "r", "read" -> BlockRequest.Kind.READ;
          default -> throw fields.wrong(3, "Read or Write");
        };
    return new Arrival(lines.number(), at, true, request(kind, fields, 4, 1));
  }

  /** fio appends to a log, so another may begin anywhere. It follows the last in time. */
  private void beginFioLog(String version) {
    if (!version.equals("2") && !version.equals("3")) {
      throw new IllegalArgumentException("only fio's iolog versions 2 and 3 are read");
    }
    format = TraceFormat.FIO;
    fioVersion = Integer.parseInt(version);
    firstTime = null;
    startNanos = latestNanos;
  }

  /** From the right, since a file's name may have spaces. */
  private @Nullable Arrival fio(Fields fields) {
    boolean timed = fioVersion == 3;
    int action = fields.count() - 3;
    if (fields.count() > 1 && FIO_FILE_ACTIONS.contains(fields.word(fields.count() - 1))) {
      return null;
    }
    if (action < (timed ? 2 : 1)) {
      throw new IllegalArgumentException(
          "expected " + (timed ? "a time, " : "") + "a file, an action, an offset and a length");
    }
    if (!timed && fields.word(action).equals("wait")) {
      long micros = fields.amount(action + 1, "microseconds", 1);
      advanceTo(
          (double) latestNanos + (micros < LEAST_WAIT_MICROS ? 0 : (double) micros * MICROSECOND));
      return null;
    }
    BlockRequest request =
        switch (fields.word(action)) {
          case "read" -> request(BlockRequest.Kind.READ, fields, action + 1, 1);
          case "write" -> request(BlockRequest.Kind.WRITE, fields, action + 1, 1);
          case "trim" -> request(BlockRequest.Kind.TRIM, fields, action + 1, 1);
          case "sync", "datasync" -> BlockRequest.FLUSH;
          default -> throw fields.wrong(action, "read, write, trim, sync or datasync");
        };
    return new Arrival(
        lines.number(), timed ? arrival(fields.time(0), MICROSECOND) : latestNanos, timed, request);
  }

  private static BlockRequest request(
      BlockRequest.Kind kind, Fields fields, int offsetField, int unitBytes) {
    long address = fields.amount(offsetField, "an offset", unitBytes);
    long bytes = fields.amount(offsetField + 1, "a length", unitBytes);
    if (bytes == 0 || (bytes > MAX_REQUEST_BYTES && kind != BlockRequest.Kind.TRIM)) {
      throw fields.wrong(offsetField + 1, "a length above 0 and up to 64 MiB");
    }
    return new BlockRequest(kind, address, bytes, false);
  }

  private long arrival(BigDecimal time, long usualUnitNanos) {
    firstTime = firstTime == null ? time : firstTime;
    unitNanos = unitNanos == 0 ? usualUnitNanos : unitNanos;
    advanceTo((double) startNanos + time.subtract(firstTime).doubleValue() * (double) unitNanos);
    return latestNanos;
  }

  private void advanceTo(double nanos) {
    if (nanos > (double) MAX_NANOS) {
      throw new IllegalArgumentException("more than three years after the first request");
    }
    earlyRequests += Math.round(nanos) < latestNanos ? 1 : 0;
    latestNanos = Math.max(latestNanos, Math.round(nanos));
  }
}
