package io.registor.regex;

/** The syntax of a pattern. */
public enum Dialect {
  BASIC,
  EXTENDED,
  FIXED,
  PERL
}
