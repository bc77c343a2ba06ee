package io.registor.engine.regex;

import io.registor.engine.match.Prepared;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Report;
import io.registor.protocol.regex.Report.Binary;
import io.registor.protocol.regex.Report.Detail;

/**
 * The work that a report calls for. Whatever it does not need is not done.
 *
 * @param regular a line that the sieve passes needs no second look
 * @param lineNumbers the commit keeps track of the line number
 * @param countsOnlyBlocks a scan need not list its blocks
 * @param matches a scan looks for the matches in its blocks
 * @param spans and keeps their places
 * @param maxBlocks a scan may stop after this many
 */
record Needs(
    boolean lineScope,
    boolean regular,
    boolean lineNumbers,
    boolean countsOnlyBlocks,
    boolean matches,
    boolean spans,
    long maxBlocks) {

  static Needs of(Prepared prepared) {
    RegexProgram program = prepared.program();
    Report report = program.report();
    boolean lineScope = prepared.isLineScope();
    boolean spans = report.detail() == Detail.MARKED_LINES || report.detail() == Detail.MATCHES;
    return new Needs(
        lineScope,
        prepared.features().isRegular(),
        report.countsOnly() ? report.invert() : report.lineNumbers(),
        lineScope
            && report.detail() == Detail.LINE_COUNT
            && report.maxCount() == Report.UNLIMITED
            && report.binary() != Binary.SKIP,
        !report.invert() && (spans || report.detail() == Detail.MATCH_COUNT),
        spans,
        report.invert() ? Report.UNLIMITED : report.maxCount());
  }

  /** Whether a scan counts the lines before each block. */
  boolean numbersBlocks() {
    return lineNumbers && !countsOnlyBlocks;
  }

  /** Whether it counts them in one go instead. */
  boolean countsAllLines() {
    return lineNumbers && countsOnlyBlocks;
  }
}
