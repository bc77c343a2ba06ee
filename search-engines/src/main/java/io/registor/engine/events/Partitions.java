package io.registor.engine.events;

import java.io.IOException;

/** Where the keys of one stream are kept and stepped: a table, or the paper's circuit. */
interface Partitions {
  /**
   * Steps a batch from {@link Events#stepped} on.
   *
   * @return false if the output has filled up first
   */
  boolean step(Events events, long rowsBefore, RecordOutput output) throws IOException;
}
