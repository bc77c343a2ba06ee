package io.registor.host.internal;

import io.registor.host.DriveException;
import io.registor.host.Stats;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.vendor.Span;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/**
 * A cursor over a search's results, in input order. Every input gives {@code BEGIN RECORD* (END |
 * FAILED)}. Those of followed inputs are mixed. One thread pulls, and its calls also pull the
 * inputs; any thread may close.
 *
 * @param <T> the inputs' attachment
 */
public interface Results<T> extends AutoCloseable {
  /** What the cursor is at. */
  enum Event {
    BEGIN,
    RECORD,
    END,
    FAILED,
    /** All inputs are done, or the search was closed. */
    DONE
  }

  /**
   * Moves to the next event, and waits for it if need be.
   *
   * @throws DriveException if the whole search has failed
   */
  Event next() throws DriveException;

  /**
   * Sets what {@link #next} runs, on the caller's thread, before it waits for anything that may
   * take long: the time to flush output. What the action throws passes through.
   */
  void beforeWaiting(Runnable action);

  /** Sets who hears, on the caller's thread, of what the user should know while it runs. */
  void onNotice(Consumer<String> listener);

  /** Says how large the inputs are together, if that is known. */
  void expect(long totalBytes);

  /** What {@link #expect} was told, or 0. */
  long expectedBytes();

  /** The stored bytes whose results have been handed out. Any thread may ask. */
  long doneBytes();

  /** Tells the input that the event belongs to from the others. */
  int inputId();

  /** The attachment of the input that the event belongs to. */
  T tag();

  /** At {@code RECORD}: its type, which belongs to the kind of program. */
  int type();

  /** At {@code RECORD}: its payload, valid until the next call of {@link #next}. */
  PayloadReader payload();

  /** At {@code END}: how much of the input was searched, which is less after an early stop. */
  long searchedBytes();

  /** At {@code FAILED}: the cause. {@link Failures#reason} gives its wording. */
  IOException failure();

  /**
   * At {@code FAILED}: whether it was searched up to damage, so that its records are as at an
   * {@code END}.
   */
  boolean isDamaged();

  /**
   * Notes that the caller does a part of the search that the drive passed on.
   *
   * @throws DriveException if the fallback is off
   */
  void shareWork(String reason) throws DriveException;

  /** Sets one of {@link Stats#counts}, whose name is plain ASCII. */
  void count(String name, long total);

  /** The cost so far. It may be read after {@link #close}. */
  Stats stats();

  /** What the modelled drive did, if the search is traced and has been closed. */
  List<Span> timeline();

  /** Cancels what is left, without waiting for a pipe. */
  @Override
  void close();
}
