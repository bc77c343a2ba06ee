package io.registor.tools;

import io.registor.engine.cycle.Stepper;
import io.registor.tools.process.Output;
import java.util.BitSet;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints each task's steps, with the action pointer as a row of bits from line 0 on. */
final class StepPrinter implements Stepper.Listener {
  /** Past this, only the numbers of the active lines are shown. */
  private static final int MAX_BITS = 64;

  private final Output out;
  private final byte[] text;
  private final int bits;
  private boolean anyTask;

  StepPrinter(Output out, byte[] text, int lineCount) {
    this.out = out;
    this.text = text;
    this.bits = lineCount <= MAX_BITS ? lineCount : 0;
  }

  @Override
  public void taskStarts(int position) {
    anyTask = true;
    out.line("Task at byte " + position + ":");
    row("cycle", "input", bits == 0 ? "" : "pointer", "lines");
  }

  @Override
  public void steps(long cycle, BitSet actionPointer, int offset) {
    StringBuilder pointer = new StringBuilder();
    for (int line = 0; line < bits; line++) {
      pointer.append(actionPointer.get(line) ? '1' : '0');
    }
    String lines =
        actionPointer.stream().mapToObj(Integer::toString).collect(Collectors.joining(","));
    row(Long.toString(cycle), input(offset), pointer.toString(), lines);
  }

  @Override
  public void taskEnds(long cycle, int start, int end) {
    out.line(
        String.format(Locale.ROOT, "%7d  ", cycle)
            + (end < 0 ? "no match" : "matches bytes " + start + " up to " + end));
  }

  void finish() {
    if (!anyTask) {
      out.line("The finder starts no task in this text.");
    }
    out.line("");
  }

  private void row(String cycle, String input, String pointer, String lines) {
    String padding =
        " ".repeat(bits == 0 ? 0 : Math.max(bits, "pointer".length()) - pointer.length() + 2);
    out.line(String.format(Locale.ROOT, "%7s  %-5s  ", cycle, input) + pointer + padding + lines);
  }

  private String input(int offset) {
    if (offset < 0 || offset >= text.length) {
      return offset < 0 ? "" : "end";
    }
    int value = text[offset] & 0xff;
    return value > ' ' && value < 0x7f
        ? Character.toString(value)
        : String.format(Locale.ROOT, "\\x%02x", value);
  }
}
