package io.registor.tools.report;

/** A picture of a table's figures. */
public interface Chart {
  /** A whole SVG document, which can also stand in a page. */
  String svg();
}
