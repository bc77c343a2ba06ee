package io.registor.regex.syntax;

/** The counts that a quantifier allows. */
record Bounds(int min, int max) {}
