package io.registor.query.rows;

import java.io.IOException;

/** Reads the files that a predicate such as {@code $1={"file"}} names. */
public interface SetFiles {
  /** The whole file. A failure's message is for the user, and names the file. */
  byte[] read(String name) throws IOException;
}
