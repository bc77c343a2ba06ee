package io.registor.device.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A text's lines, however it was saved: gzipped or not, in UTF-8 or UTF-16, with any line ends. */
final class Lines implements Closeable {
  private static final int MAX_LINE_CHARS = 8192;
  private static final int GZIP = 0x1f8b;
  private static final int BOM = 0xfeff;
  private static final int SWAPPED_BOM = 0xfffe;

  private final Reader reader;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder line = new StringBuilder();
  private int at;
  private int end;
  private boolean afterReturn;
  private long number;

  Lines(InputStream source) throws IOException {
    PushbackInputStream in = new PushbackInputStream(source, 2);
    int start;
    try {
      if (peek(in) == GZIP) {
        in = new PushbackInputStream(new GZIPInputStream(in, buffer.length), 2);
      }
      start = peek(in);
    } catch (EOFException | ZipException e) {
      throw damage(e);
    }
    reader =
        new InputStreamReader(
            in, start == BOM || start == SWAPPED_BOM ? StandardCharsets.UTF_16 : UTF_8);
  }

  /** That of the line last returned, from 1. */
  long number() {
    return number;
  }

  /** Without white space at its ends; null after the last. */
  @Nullable String next() throws IOException {
    line.setLength(0);
    while (at < end || fill()) {
      char next = buffer[at++];
      boolean endsPair = afterReturn && next == '\n';
      afterReturn = next == '\r';
      if (next == '\r' || (next == '\n' && !endsPair)) {
        return take();
      }
      if (!endsPair && next != BOM) {
        line.append(next);
      }
      if (line.length() > MAX_LINE_CHARS) {
        throw new IOException(
            "line " + (number + 1) + ": longer than " + MAX_LINE_CHARS + " characters");
      }
    }
    return line.isEmpty() ? null : take();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private String take() {
    number++;
    return line.toString().strip();
  }

  private boolean fill() throws IOException {
    at = 0;
    try {
      end = reader.read(buffer);
    } catch (EOFException | ZipException e) {
      throw damage(e);
    }
    return end > 0;
  }

  /** The JDK's own complaints name no place, and some have no message. */
  private IOException damage(IOException cause) {
    String fault = cause instanceof EOFException ? "cut short" : "corrupt";
    return new IOException("line " + (number + 1) + ": the gzip data is " + fault, cause);
  }

  private static int peek(PushbackInputStream in) throws IOException {
    byte[] start = in.readNBytes(2);
    in.unread(start);
    return start.length < 2 ? 0 : (start[0] & 0xff) << 8 | (start[1] & 0xff);
  }
}
