package io.registor.tools.report;

import io.registor.tools.process.OsText;

/** Any text as the content or an attribute of an HTML or SVG element. */
final class Markup {
  private Markup() {}

  static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int character : visible(text).codePoints().toArray()) {
      if ("<>&\"'".indexOf(character) >= 0) {
        escaped.append("&#").append(character).append(';');
      } else {
        escaped.appendCodePoint(character);
      }
    }
    return escaped.toString();
  }

  /** Spells out what XML cannot hold: control characters, and the stray bytes of {@link OsText}. */
  static String visible(String text) {
    StringBuilder shown = new StringBuilder();
    for (int character : text.codePoints().toArray()) {
      if (character < ' ' || Character.getType(character) == Character.SURROGATE) {
        shown.append("\\x%02x".formatted(character & 0xff));
      } else if (character == 0xfffe || character == 0xffff) {
        shown.append("\\x{%x}".formatted(character));
      } else {
        shown.appendCodePoint(character);
      }
    }
    return shown.toString();
  }
}
