package io.registor.device;

import java.util.HashMap;
import java.util.Map;

/**
 * What one host has open in the drive. With a token it outlives a lost connection for a while, and
 * the host's next controller can take it up. The controller's thread owns it.
 */
final class Holdings {
  static final long NO_TOKEN = 0;

  final Map<Integer, ViewSlot> views = new HashMap<>();
  Port port;
  long token = NO_TOKEN;
  int searchCount;
  int engineUsers;

  Holdings(Port port) {
    this.port = port;
  }

  /** Whether its host may send a command again, not knowing whether it arrived. */
  boolean allowsRepeats() {
    return token != NO_TOKEN;
  }
}
