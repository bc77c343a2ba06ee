package io.registor.device.tcp;

/** What the target allows each host, and all of them together. */
final class Limits {
  static final int CONNECTIONS = 512;
  static final int IO_QUEUES = 16;
  static final int QUEUE_SIZE = 1024;
  static final int ADMIN_QUEUE_SIZE = 32;

  /** The largest feed fits, so feeds never overtake each other while one waits for its data. */
  static final int CAPSULE_DATA_BYTES = 128 << 10;

  /**
   * A connection's buffers in each direction. Beyond its first, they come out of a shared amount.
   */
  static final int BUFFER_BYTES = 4 << 20;

  static final int SHARED_BUFFER_BYTES = 128 << 20;

  /** For a new connection to get as far as Connect. */
  static final long CONNECT_NANOS = 10_000_000_000L;

  /** For a host to take a reply, finish a PDU, or send the data that it was asked for. */
  static final long STALL_NANOS = 30_000_000_000L;

  /** Added to a host's keep-alive time. */
  static final long KEEP_ALIVE_GRACE_NANOS = 2_000_000_000L;

  private Limits() {}
}
