package io.registor.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** An input as two bytes of options and some texts, so that a mutation of one spares the others. */
final class Parts {
  private static final String SEPARATOR = "\u001e";
  private static final int OPTION_BYTES = 2;

  private final String[] texts;
  private int options;

  Parts(byte[] input) {
    byte[] padded = Arrays.copyOf(input, Math.max(input.length, OPTION_BYTES));
    options = (padded[0] & 0xff) | (padded[1] & 0xff) << Byte.SIZE;
    texts = new String(padded, ISO_8859_1).substring(OPTION_BYTES).split(SEPARATOR, -1);
  }

  static byte[] join(int options, String... texts) {
    byte[] input = (" ".repeat(OPTION_BYTES) + String.join(SEPARATOR, texts)).getBytes(UTF_8);
    input[0] = (byte) options;
    input[1] = (byte) (options >> Byte.SIZE);
    return input;
  }

  /** Takes the next option. Options of zero choose the first of everything. */
  <T> T choose(T[] choices) {
    T choice = choices[options % choices.length];
    options /= choices.length;
    return choice;
  }

  boolean flag() {
    return choose(new Boolean[] {false, true});
  }

  /** Empty if there is no such text. */
  byte[] bytes(int index) {
    return index < texts.length ? texts[index].getBytes(ISO_8859_1) : new byte[0];
  }

  String text(int index) {
    return new String(bytes(index), UTF_8);
  }
}
