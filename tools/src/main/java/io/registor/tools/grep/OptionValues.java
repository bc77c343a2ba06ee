package io.registor.tools.grep;

import io.registor.protocol.regex.Report;
import io.registor.protocol.regex.Report.Binary;
import io.registor.tools.inputs.Selection.Devices;
import io.registor.tools.inputs.Selection.Directories;
import io.registor.tools.process.CommandException;

/** Reads the values of options, as leniently as GNU grep does and no more. */
final class OptionValues {
  private OptionValues() {}

  /** A negative count sets no limit. */
  static long maxCount(String value) throws CommandException {
    long count = saturated(value, "invalid max count");
    return count < 0 ? Report.UNLIMITED : count;
  }

  static int contextLines(String value) throws CommandException {
    String complaint = value + ": invalid context length argument";
    long lines = saturated(value, complaint);
    if (lines < 0) {
      throw new CommandException(complaint);
    }
    return (int) Math.min(lines, Integer.MAX_VALUE);
  }

  static Directories directories(String value) throws CommandException {
    return switch (value) {
      case "rea", "read" -> Directories.READ;
      case "rec", "recu", "recur", "recurs", "recurse" -> Directories.RECURSE;
      case "s", "sk", "ski", "skip" -> Directories.SKIP;
      default ->
          throw new CommandException(
              "invalid argument '" + value + "' for --directories; use read, recurse or skip");
    };
  }

  static Devices devices(String value) throws CommandException {
    return switch (value) {
      case "read" -> Devices.READ;
      case "skip" -> Devices.SKIP;
      default -> throw new CommandException("unknown devices method; use read or skip");
    };
  }

  static Binary binaryFiles(String value) throws CommandException {
    return switch (value) {
      case "binary" -> Binary.WITHHOLD;
      case "text" -> Binary.TEXT;
      case "without-match" -> Binary.SKIP;
      default ->
          throw new CommandException(
              "unknown binary-files type; use binary, text or without-match");
    };
  }

  /** A decimal number as {@code strtol} reads it: one that is too large becomes the largest. */
  private static long saturated(String value, String complaint) throws CommandException {
    String text = value.stripLeading();
    boolean negative = text.startsWith("-");
    int start = negative || text.startsWith("+") ? 1 : 0;
    if (start == text.length()) {
      throw new CommandException(complaint);
    }
    long number = 0;
    for (int at = start; at < text.length(); at++) {
      int digit = text.charAt(at) - '0';
      if (digit < 0 || digit > 9) {
        throw new CommandException(complaint);
      }
      number = number > (Long.MAX_VALUE - digit) / 10 ? Long.MAX_VALUE : number * 10 + digit;
    }
    return negative ? -number : number;
  }
}
