package io.registor.protocol.regex;

/**
 * A compiled regex search.
 *
 * @param utf8 whether characters are UTF-8 sequences, not bytes
 * @param terminator the byte that ends a line: newline or NUL
 */
public record RegexProgram(
    StopRule stopRule,
    Scope scope,
    boolean utf8,
    int terminator,
    Code code,
    FinderPlan finder,
    Report report) {}
