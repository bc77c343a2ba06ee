package io.registor.tools.grep;

import io.registor.protocol.regex.RegexSummary;
import io.registor.protocol.regex.Report.Detail;
import io.registor.tools.inputs.Source;
import java.io.IOException;

/**
 * Formats results, one input after another. The drive has already chosen every line and match, so a
 * printer only says how much it needs to know, and takes the calls that this detail brings.
 */
abstract class Printer extends SummaryListener {
  /** The least that the drive must send. */
  abstract Detail detail();

  /** An input starts. */
  abstract void open(Source source);

  /**
   * The input has ended.
   *
   * @throws IOException if some of its results could not be printed
   */
  abstract void close(Source source, RegexSummary totals, long searchedBytes) throws IOException;

  /** The input has failed, perhaps within a line. */
  void abandon(Source source) {}

  /** All inputs have ended. */
  void finish() {}
}
