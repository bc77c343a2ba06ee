package io.registor.tools.query;

import io.registor.host.internal.query.Answer;
import io.registor.host.internal.query.Headings;
import java.util.List;

/** Prints an answer in one form. */
interface AnswerPrinter extends Answer {
  /** Writes the rows that it holds back. */
  default void flush() {}

  /** No more rows come. Returns the headings that came too late for the header row. */
  List<String> finish(Headings headings);
}
