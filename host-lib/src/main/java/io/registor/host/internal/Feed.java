package io.registor.host.internal;

import java.io.IOException;

/** Work in progress, in the drive or on the host, whose results come in one or more batches. */
interface Feed {
  /** Whether {@link #take} would not wait for the search. Asking also starts any transfer due. */
  boolean poll();

  /** The next batch of records, which may be empty. */
  byte[] take() throws IOException;

  /** Whether the last batch has been taken. */
  boolean isDrained();
}
