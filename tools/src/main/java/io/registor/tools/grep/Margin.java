package io.registor.tools.grep;

import io.registor.tools.inputs.Source;
import io.registor.tools.process.OsText;
import io.registor.tools.process.Output;
import org.jspecify.annotations.Nullable;

/** Writes what surrounds a line's text: the name, number and offset before it, and its end. */
final class Margin {
  static final char SELECTED = ':';
  static final char CONTEXT = '-';

  private final GrepSettings settings;
  private final Palette palette;
  private final Output out;
  private Source source = new Source(Source.Kind.FILE, "", false, 0);
  private byte @Nullable [] name;
  private int numberWidth;

  Margin(GrepSettings settings, Palette palette, Output out) {
    this.settings = settings;
    this.palette = palette;
    this.out = out;
  }

  void open(Source opened) {
    source = opened;
    name = null;
    if (settings.initialTab) {
      long size = source.sizeBytes();
      boolean oneMore = settings.lineNumbers && size != Source.UNKNOWN_SIZE;
      numberWidth = Output.digits(oneMore ? size + 1 : size);
    }
  }

  void beginLine(char separator, long lineNumber, long offset, boolean empty) {
    namePrefix(separator);
    if (settings.lineNumbers) {
      number(lineNumber, palette.lineNumber(), separator);
    }
    if (settings.byteOffsets) {
      number(offset, palette.offset(), separator);
    }
    if (settings.initialTab
        && !empty
        && (source.showsName() || settings.lineNumbers || settings.byteOffsets)) {
      out.write('\t');
    }
  }

  /** The input's name and a separator, if its lines show it. */
  void namePrefix(char separator) {
    if (source.showsName()) {
      name();
      if (settings.nulAfterName) {
        out.write(0);
      } else {
        separator(separator);
      }
    }
  }

  void name() {
    if (name == null) {
      name = OsText.encode(source.name());
    }
    palette.name().paint(out, name);
  }

  void endLine(int terminator) {
    out.write(terminator);
    if (settings.lineBuffered) {
      out.flush();
    }
  }

  private void number(long value, Color color, char separator) {
    color.start(out);
    out.number(value, numberWidth);
    color.end(out);
    separator(separator);
  }

  private void separator(char separator) {
    palette.separator().start(out);
    out.write(separator);
    palette.separator().end(out);
  }
}
