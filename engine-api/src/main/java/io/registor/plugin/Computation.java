package io.registor.plugin;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * What one search does to each of its files. The drive cuts a file into slices, has all its cores
 * {@linkplain #scan scan} them, and hands what they found to the file's {@link Pass} in file order.
 * A {@link Sequential} computation has no scan, and its pass gets the bytes themselves.
 *
 * <p>A slice may end after any byte, even within a character, and the results must not depend on
 * where. Threads share a computation, so it should be immutable.
 *
 * @param <P> what a scan learns of one slice
 */
public interface Computation<P> {
  /** A computation that only sees bytes in file order. */
  interface Sequential extends Computation<ByteBuffer> {
    /** {@return the bytes, untouched} */
    @Override
    default ByteBuffer scan(ByteBuffer bytes, long offset) {
      return bytes;
    }
  }

  /** {@return the columns of every result} There are 1 to 64, and their names differ. */
  List<Column> columns();

  /**
   * {@return the clock cycles that the modelled hardware spends on a byte} That is from 0 to
   * 1,000,000, and a unit that takes 8 bytes in a cycle says 0.125. No engine is faster than its
   * bus, which brings {@code engine.bus_bytes} in a cycle. {@link Emitter#charge} adds what depends
   * on the data.
   */
  double cyclesPerByte();

  /**
   * Does the work that needs no other slice. Calls run at the same time and in any order.
   *
   * @param bytes the slice, from position 0 to the limit: read-only, never empty, and valid until
   *     {@link Pass#accept} has returned for it
   * @param offset where the slice starts in its file, once that is unpacked
   * @return what the pass needs to know, which should be no larger than a few times the slice
   * @throws IOException to fail this file, with a line for the user
   */
  P scan(ByteBuffer bytes, long offset) throws IOException;

  /**
   * Starts on a file. Several passes may be open at once.
   *
   * @param out where the file's results go
   * @return the state of the work on that file
   * @throws IOException to fail this file, with a line for the user
   */
  Pass<P> begin(Emitter out) throws IOException;
}
