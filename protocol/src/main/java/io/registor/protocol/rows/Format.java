package io.registor.protocol.rows;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How a record is cut into fields. The order is part of the wire format. */
public enum Format {
  /** To be detected. No layout has it. */
  AUTO,
  /** Any delimiter, with RFC 4180 quoting. */
  CSV,
  TSV,
  /** Runs of spaces and tabs, without quoting. */
  SPACE,
  /** The common and combined access logs of Apache and nginx. */
  CLF,
  JSONL,
  LOGFMT,
  /** The named groups of a regex. */
  PATTERN,
  /** One field, the whole line. Blank lines are rows too. Only a {@link Framing} has it. */
  LINES;

  public static final String CHOICES = "csv, tsv, space, clf, jsonl or logfmt";

  public boolean isDelimited() {
    return this == CSV || this == TSV;
  }

  /** Whether each record names its own fields. */
  public boolean isKeyed() {
    return this == JSONL || this == LOGFMT;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The format that a user may ask for by this name, if there is one. */
  public static @Nullable Format named(String name) {
    for (Format format : values()) {
      if (format != PATTERN && format != LINES && format.name().equalsIgnoreCase(name)) {
        return format;
      }
    }
    return null;
  }
}
