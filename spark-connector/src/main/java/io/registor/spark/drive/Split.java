package io.registor.spark.drive;

import java.io.Serializable;

/**
 * Some bytes of a file, which had {@code fileBytes} when the job was planned. A search takes the
 * records that start in them: see {@link Borders}.
 */
public record Split(String path, long from, long to, long fileBytes) implements Serializable {
  static Split whole(String path, long fileBytes) {
    return new Split(path, 0, fileBytes, fileBytes);
  }

  public Split between(long start, long end) {
    return new Split(path, start, end, fileBytes);
  }

  public boolean isWhole() {
    return from == 0 && to == fileBytes;
  }

  @Override
  public String toString() {
    return from == 0 ? path : path + ", counting lines from byte " + from;
  }
}
