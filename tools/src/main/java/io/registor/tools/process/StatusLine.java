package io.registor.tools.process;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;

/** A line of a terminal that is redrawn, and gives way to all other output. Thread-safe. */
public final class StatusLine {
  private static final String ERASE = "\r\u001b[K";

  private final OutputStream terminal;
  private boolean shown;
  private boolean midLine;

  StatusLine(OutputStream terminal) {
    this.terminal = terminal;
  }

  /** Shows ASCII text. The cursor is left at its start, for whatever another process writes. */
  public synchronized void show(String text) {
    if (!midLine) {
      send(ERASE + text + "\r");
      shown = true;
    }
  }

  public synchronized void erase() {
    if (shown) {
      send(ERASE);
    }
    shown = false;
  }

  /** A stream before whose writes the line is erased. */
  OutputStream guard(OutputStream target, boolean sameTerminal) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        synchronized (StatusLine.this) {
          if (sameTerminal && length > 0) {
            erase();
            midLine = bytes[from + length - 1] != '\n';
          }
          target.write(bytes, from, length);
        }
      }
    };
  }

  private void send(String text) {
    try {
      terminal.write(text.getBytes(US_ASCII));
    } catch (IOException ignored) {
      // Nothing depends on it.
    }
  }
}
