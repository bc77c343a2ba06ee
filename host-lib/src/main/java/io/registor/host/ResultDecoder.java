package io.registor.host;

import io.registor.protocol.result.PayloadReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Turns one input's records into the results of a kind of program. */
interface ResultDecoder<R> {
  /** Returns the result that this record completes, if any. A failure ends this input alone. */
  @Nullable R accept(int type, PayloadReader payload) throws IOException;
}
