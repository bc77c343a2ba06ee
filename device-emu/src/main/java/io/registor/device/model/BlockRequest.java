package io.registor.device.model;

import io.registor.device.ftl.FlashWork;
import io.registor.device.ftl.Ftl;
import org.jspecify.annotations.Nullable;

/**
 * An ordinary command, as the model sees it. Its range is in bytes.
 *
 * @param durable whether it waits until all that has been written is programmed
 */
public record BlockRequest(Kind kind, long address, long bytes, boolean durable) {
  public static final BlockRequest FLUSH = new BlockRequest(Kind.FLUSH, 0, 0, true);

  public enum Kind {
    READ,
    WRITE,
    TRIM,
    FLUSH
  }

  public static BlockRequest read(long address, long bytes) {
    return new BlockRequest(Kind.READ, address, bytes, false);
  }

  /** What crosses the link. */
  public long dataBytes() {
    return kind == Kind.TRIM ? 0 : bytes;
  }

  /** Changes the map and the counters, and notes in {@code work} what the flash has to do. */
  void applyTo(Ftl ftl, @Nullable FlashWork work) {
    switch (kind) {
      case READ -> ftl.read(address, bytes);
      case WRITE -> ftl.write(address, bytes, work);
      case TRIM -> ftl.trim(address, bytes);
      case FLUSH -> {}
    }
  }
}
