package io.registor.host;

import io.registor.host.internal.Results;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * A search whose results are streamed in bounded memory, in the order of the files and of their
 * bytes. It runs while it is iterated, a little ahead of the iterator.
 *
 * <p>One thread iterates, once. Any thread may call {@link #stats} and {@link #close}.
 *
 * <p>A failure comes from the iterator as an {@link UncheckedIOException}, after the results before
 * it. If it concerns one file, such as a missing one, the same iterator can go on with the next.
 *
 * @param <R> what the program finds
 */
public final class Search<R> implements Iterable<R>, AutoCloseable {
  private final Program<R> program;
  private final Results<Optional<Path>> results;
  private final AtomicBoolean iterated = new AtomicBoolean();
  private @Nullable ResultDecoder<R> decoder;

  Search(Program<R> program, Results<Optional<Path>> results) {
    this.program = program;
    this.results = results;
  }

  /**
   * The results.
   *
   * @throws IllegalStateException on a second call
   */
  @Override
  public Iterator<R> iterator() {
    if (iterated.getAndSet(true)) {
      throw new IllegalStateException("a search can be iterated only once");
    }
    return new ResultIterator();
  }

  /** What the search has cost so far, or in all once it has ended. */
  public Stats stats() {
    return results.stats();
  }

  /** Cancels the search, and ends its iteration. A search that has run to its end is closed. */
  @Override
  public void close() {
    results.close();
  }

  /** The next result, or null at the end. */
  @Nullable R read() throws IOException {
    R result = null;
    while (result == null) {
      switch (results.next()) {
        case BEGIN -> decoder = program.newDecoder(results.tag().orElse(null));
        case RECORD -> result = decode();
        case END -> decoder = null;
        case FAILED -> throw naming(results.failure());
        case DONE -> {
          return null;
        }
      }
    }
    return result;
  }

  private @Nullable R decode() throws IOException {
    try {
      return decoder == null ? null : decoder.accept(results.type(), results.payload());
    } catch (IOException e) {
      decoder = null;
      throw naming(e);
    }
  }

  private IOException naming(IOException failure) {
    Optional<Path> file = results.tag();
    return file.isEmpty() || failure instanceof FileSystemException
        ? failure
        : new DriveException(file.get() + ": " + failure.getMessage(), failure);
  }

  private final class ResultIterator implements Iterator<R> {
    private @Nullable R next;

    @Override
    public boolean hasNext() {
      return peek() != null;
    }

    @Override
    public R next() {
      R result = peek();
      if (result == null) {
        throw new NoSuchElementException();
      }
      next = null;
      return result;
    }

    private @Nullable R peek() {
      try {
        if (next == null) {
          next = read();
        }
        return next;
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
    }
  }
}
