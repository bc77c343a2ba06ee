package io.registor.protocol.rows;

import io.registor.protocol.program.InvalidProgramException;
import java.util.Arrays;
import java.util.BitSet;

/** What reading some rows has met that a user should hear of. Mutable. */
@SuppressWarnings("EnumOrdinal") // Ordinals are the wire values.
public final class RowSummary {
  private static final int MAX_EXAMPLE_BYTES = 200;

  /** The order is part of the wire format. */
  public enum Remark {
    /** A malformed record was left out. The example is its fault. */
    SKIPPED,
    /** A value that a person would take for a number, such as {@code 1,5}, is none. */
    NO_NUMBER,
    /** A value with digits was wanted as a time, and is none. */
    NO_TIME,
    /** A line of an access log ends within its user agent. */
    CUT_SHORT,
    /** The last row of a table looks like the sum of the others. */
    TOTALS,
    /** The row below a header looks like the units of its columns. */
    UNITS
  }

  private static final Remark[] REMARKS = Remark.values();

  private final long[] counts = new long[REMARKS.length];
  private final long[] firstLines = new long[REMARKS.length];
  private final String[] examples = new String[REMARKS.length];
  private final BitSet seenSlots = new BitSet();

  public long count(Remark remark) {
    return counts[remark.ordinal()];
  }

  public long firstLine(Remark remark) {
    return firstLines[remark.ordinal()];
  }

  public String example(Remark remark) {
    return examples[remark.ordinal()];
  }

  /** The slots that the layout lacks, and that a later record has had. */
  public BitSet seenSlots() {
    return seenSlots;
  }

  /** Counts one more, and returns whether it is the first, which wants {@link #describe}. */
  public boolean tally(Remark remark) {
    return counts[remark.ordinal()]++ == 0;
  }

  public void describe(Remark remark, long line, String example) {
    firstLines[remark.ordinal()] = line;
    examples[remark.ordinal()] =
        example.substring(0, Math.min(example.length(), MAX_EXAMPLE_BYTES));
  }

  public void clear() {
    Arrays.fill(counts, 0);
    seenSlots.clear();
  }

  /** Adds the summary of rows that follow so many lines. */
  public void add(RowSummary later, long linesBefore) {
    for (int kind = 0; kind < counts.length; kind++) {
      if (counts[kind] == 0 && later.counts[kind] > 0) {
        describe(REMARKS[kind], linesBefore + later.firstLines[kind], later.examples[kind]);
      }
      counts[kind] += later.counts[kind];
    }
    seenSlots.or(later.seenSlots);
  }

  public void write(BodyWriter out) {
    for (int kind = 0; kind < counts.length; kind++) {
      out.number(counts[kind]);
      if (counts[kind] != 0) {
        out.number(firstLines[kind]).text(examples[kind]);
      }
    }
    out.bytes(seenSlots.toByteArray());
  }

  public static RowSummary read(BodyReader in) throws InvalidProgramException {
    RowSummary summary = new RowSummary();
    for (int kind = 0; kind < REMARKS.length; kind++) {
      summary.counts[kind] = in.number();
      if (summary.counts[kind] != 0) {
        summary.describe(REMARKS[kind], in.number(), in.text(4 * MAX_EXAMPLE_BYTES));
      }
    }
    summary.seenSlots.or(BitSet.valueOf(in.bytes(RowLimits.MAX_COLUMNS, "slots")));
    return summary;
  }
}
