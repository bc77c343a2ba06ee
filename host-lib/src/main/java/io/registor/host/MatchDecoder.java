package io.registor.host;

import io.registor.protocol.regex.RegexDecoder;
import io.registor.protocol.regex.RegexListener;
import io.registor.protocol.regex.RegexSummary;
import io.registor.protocol.regex.Report;
import io.registor.protocol.result.PayloadReader;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Puts together the matches of a {@link Report#ALL_MATCHES} search. */
final class MatchDecoder implements ResultDecoder<Match>, RegexListener {
  private @Nullable Path file;
  private RegexDecoder records = new RegexDecoder(Report.ALL_MATCHES, this);
  private long line;
  private long offset;
  private long length;
  private byte[] text = {};
  private int filled;
  private @Nullable Match complete;

  @Override
  public void open(@Nullable Path next) {
    file = next;
    records = new RegexDecoder(Report.ALL_MATCHES, this);
    length = 0;
  }

  @Override
  public void accept(int type, PayloadReader payload) throws IOException {
    records.accept(type, payload);
    if (length > Match.MAX_BYTES) {
      complete = null;
      throw new DriveException(
          "the match at offset " + offset + " is longer than " + Match.MAX_BYTES + " bytes");
    }
  }

  @Override
  public @Nullable Match poll() {
    Match match = complete;
    complete = null;
    return match;
  }

  @Override
  public void beginMatch(long lineNumber, long offset, long length) {
    this.line = lineNumber;
    this.offset = offset;
    this.length = length;
    text = new byte[length > Match.MAX_BYTES ? 0 : (int) length];
    filled = 0;
  }

  @Override
  public void text(byte[] bytes, int from, int count) {
    int kept = Math.min(count, text.length - filled);
    System.arraycopy(bytes, from, text, filled, kept);
    filled += kept;
  }

  @Override
  public void endMatch() {
    complete = new Match(file, line, offset, text);
  }

  @Override
  public void beginLine(boolean selected, long lineNumber, long offset, long length) {}

  @Override
  public void endLine(boolean terminated) {}

  @Override
  public void summary(RegexSummary summary) {}
}
