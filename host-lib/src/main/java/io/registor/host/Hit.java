package io.registor.host;

import io.registor.query.dict.Entries;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One occurrence of one entry of a {@link Lexicon}. Immutable. */
public final class Hit {
  private final @Nullable Path file;
  private final long start;
  private final long end;
  private final Entries entries;
  private final int index;

  Hit(@Nullable Path file, long start, long end, Entries entries, int index) {
    this.file = file;
    this.start = start;
    this.end = end;
    this.entries = entries;
    this.index = index;
  }

  /** The file as it was given to the search, or null for a stream. */
  public @Nullable Path file() {
    return file;
  }

  /** In bytes from the start of the file or stream. */
  public long start() {
    return start;
  }

  /** The offset after the hit's last byte. */
  public long end() {
    return end;
  }

  /** The name of the dictionary that holds the entry. */
  public String dictionary() {
    return entries.name(index);
  }

  /** The entry as it is written there. Each call decodes it; {@link #entryLine} does not. */
  public String entry() {
    return entries.texts().text(index);
  }

  /** The entry's line in its file, or its position in its collection, from 1. */
  public int entryLine() {
    return entries.line(index);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Hit that
        && start == that.start
        && end == that.end
        && Objects.equals(file, that.file)
        && dictionary().equals(that.dictionary())
        && entry().equals(that.entry());
  }

  @Override
  public int hashCode() {
    return Objects.hash(file, start, end, entry());
  }

  /** The columns that {@code registor dict} prints, with tabs between them. */
  @Override
  public String toString() {
    return (file == null ? "" : file + "\t")
        + start
        + "\t"
        + end
        + "\t"
        + dictionary()
        + "\t"
        + entry();
  }
}
