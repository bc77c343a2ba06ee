package io.registor.protocol.regex;

/**
 * The totals of one stream.
 *
 * @param selectedLines in stream scope, lines that one match joins count once
 * @param matches the non-empty matches in selected lines, if the report's detail finds them
 * @param withheld whether selected text was left out because it is binary
 * @param firstNulOffset where the NUL that made the stream binary lies, or -1
 */
public record RegexSummary(
    long selectedLines, long matches, boolean withheld, long firstNulOffset) {}
