package io.registor.protocol.regex;

import java.util.List;

/** The canonical code: it runs forwards from {@link #START} and defines a program's answer. */
public final class Code {
  public static final int START = 1;

  private final int[] words;
  private final List<CharSet> classes;
  private final int groupCount;

  /** Takes, and keeps, three words for each line from line 0 on: opcode, a and b. */
  public Code(int[] words, List<CharSet> classes, int groupCount) {
    this.words = words;
    this.classes = List.copyOf(classes);
    this.groupCount = groupCount;
  }

  /** The number of lines, line 0 included. */
  public int size() {
    return words.length / 3;
  }

  public int opcode(int line) {
    return words[3 * line];
  }

  public int a(int line) {
    return words[3 * line + 1];
  }

  public int b(int line) {
    return words[3 * line + 2];
  }

  public List<CharSet> classes() {
    return classes;
  }

  public int groupCount() {
    return groupCount;
  }

  /** Whether the instruction on {@code line}, which consumes a character, takes this one. */
  public boolean consumes(int line, int character) {
    int a = a(line);
    int b = b(line);
    return switch (opcode(line)) {
      case Opcode.PPAIR -> character == a || character == b;
      case Opcode.NPAIR -> character != a && character != b && character < CharSet.STRAY_BYTE;
      case Opcode.PRANGE -> character >= a && character <= b;
      case Opcode.NRANGE -> (character < a || character > b) && character < CharSet.STRAY_BYTE;
      case Opcode.CLASS -> classes.get(a).contains(character);
      default -> throw new IllegalArgumentException("line " + line + " consumes no character");
    };
  }
}
