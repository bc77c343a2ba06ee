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
import java.util.function.Consumer;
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

  private final Results<Optional<Path>> results;
  private final AtomicBoolean iterated = new AtomicBoolean();
  private final ResultDecoder<R> decoder;
  private boolean inputFailed;

  /** Thrown once the results before it have been taken. */
  private @Nullable IOException damage;

  private boolean finished;
  private volatile boolean cancelled;

  Search(Program<R> program, Results<Optional<Path>> results, boolean severalInputs) {
    this.decoder = program.newDecoder();
    this.results = results;
    decoder.start(results);
    if (severalInputs) {
      decoder.expectSeveralInputs();
    }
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

  /** The fastest way through many small results. It counts as the one iteration. */
  @Override
  public void forEach(Consumer<? super R> action) {
    for (R result : this) {
      action.accept(result);
      try {
        decoder.drain(action);
      } catch (IOException e) {
        IOException failure = failInput(e);
        throw new UncheckedIOException(failure.getMessage(), failure);
      }
    }
  }

  /** What the search has cost so far, or in all once it has ended. */
  public Stats stats() {
    return results.stats();
  }

  /** Cancels the search, and ends its iteration. A search that has run to its end is closed. */
  @Override
  public void close() {
    cancelled = true;
    decoder.cancel();
    results.close();
  }

  /** The next result, or null at the end. */
  @Nullable R read() throws IOException {
    while (!cancelled) {
      R result = poll();
      if (result != null || finished) {
        return result;
      }
      if (damage != null) {
        IOException due = damage;
        damage = null;
        throw due;
      }
      Results.Event event = decoder.isSatisfied() ? Results.Event.DONE : results.next();
      if (event == Results.Event.FAILED) {
        if (!results.isDamaged()) {
          throw naming(results.failure());
        }
        damage = naming(results.failure());
      }
      if (event == Results.Event.DONE) {
        finished = true;
        results.close();
        if (!cancelled) {
          decoder.finish();
        }
      } else {
        decode(event);
      }
    }
    return null;
  }

  private @Nullable R poll() throws IOException {
    try {
      return inputFailed && !finished ? null : decoder.poll();
    } catch (IOException e) {
      throw failInput(e);
    }
  }

  private void decode(Results.Event event) throws IOException {
    try {
      if (event == Results.Event.BEGIN) {
        inputFailed = false;
        decoder.open(results.tag().orElse(null));
      } else if (!inputFailed && event == Results.Event.RECORD) {
        decoder.accept(results.type(), results.payload());
      } else if (!inputFailed) {
        decoder.close();
      }
    } catch (IOException e) {
      throw failInput(e);
    }
  }

  private IOException failInput(IOException cause) {
    inputFailed = true;
    return finished ? cause : naming(cause);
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
