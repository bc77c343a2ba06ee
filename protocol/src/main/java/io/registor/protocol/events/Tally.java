package io.registor.protocol.events;

import java.util.Locale;

/** What a search counts. The order is that of the wire format. */
public enum Tally {
  /** Data rows. */
  ROWS,
  MATCHES,
  /** Rows whose time ran backwards; with a key, only those that cleared partial matches. */
  BACKWARDS_ROWS,
  /** Rows that were skipped, since a key field is missing. */
  ROWS_WITHOUT_KEY,
  /** Rows that filled no position, since their time is missing or unreadable. */
  ROWS_WITHOUT_TIME,
  /** Rows that found every slot of the circuit taken, which the paper's hardware discards. */
  ROWS_WITHOUT_SLOT,
  /** Keys whose slot's timer ran down while they had partial matches. */
  TIMED_OUT_KEYS,
  /** Those rows and keys, where the profile asks for the paper's loss. */
  LOSSES,
  /** Rows that the drive passed on, since the host has their key. */
  ROWS_ON_HOST;

  /** Its name in statistics. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
