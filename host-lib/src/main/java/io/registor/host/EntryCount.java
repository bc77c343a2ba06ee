package io.registor.host;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The number of hits of one entry of a {@link Lexicon} in one input. Immutable. */
public final class EntryCount {
  private final @Nullable Path file;
  private final String dictionary;
  private final String entry;
  private final long count;

  EntryCount(@Nullable Path file, String dictionary, String entry, long count) {
    this.file = file;
    this.dictionary = dictionary;
    this.entry = entry;
    this.count = count;
  }

  /** The file as it was given to the search, or null for a stream. */
  public @Nullable Path file() {
    return file;
  }

  /** The name of the dictionary that holds the entry. */
  public String dictionary() {
    return dictionary;
  }

  /** The entry as it is written there. */
  public String entry() {
    return entry;
  }

  /** How many hits it has. */
  public long count() {
    return count;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EntryCount that
        && count == that.count
        && Objects.equals(file, that.file)
        && dictionary.equals(that.dictionary)
        && entry.equals(that.entry);
  }

  @Override
  public int hashCode() {
    return Objects.hash(file, dictionary, entry, count);
  }

  @Override
  public String toString() {
    return "EntryCount[file=%s, dictionary=%s, entry=%s, count=%s]"
        .formatted(file, dictionary, entry, count);
  }
}
