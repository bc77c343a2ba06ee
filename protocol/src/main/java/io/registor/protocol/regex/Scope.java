package io.registor.protocol.regex;

/** How far a match may reach. The ordinal is the wire value. */
public enum Scope {
  /** Each line is a text of its own, without its terminator. */
  LINE,
  /** The whole stream is one text, and terminators are ordinary characters. */
  STREAM
}
