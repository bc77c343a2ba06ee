package io.registor.device.model;

import io.registor.device.ftl.Ftl;
import java.io.IOException;

/** A load that can be run again and again from the same state. */
public interface Background {
  Workload openWorkload() throws IOException;

  /** One that is the load's alone, and stores nothing. */
  Ftl newFtl() throws IOException;
}
