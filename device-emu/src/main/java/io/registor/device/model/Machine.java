package io.registor.device.model;

import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.vendor.Span;

/** The parts of the drive that all commands compete for. */
final class Machine {
  final Profile profile;
  final Clock clock = new Clock();
  final FlashArray flash;
  final Server engine = new Server();
  final int pageBytes;
  private final Server link = new Server();
  private final double linkNanosPerByte;

  Machine(Profile profile) {
    this.profile = profile;
    this.flash = new FlashArray(profile, clock);
    this.pageBytes = profile.get(Key.FLASH_PAGE_BYTES);
    this.linkNanosPerByte = 1000.0 / profile.get(Key.LINK_MB_PER_S);
  }

  /**
   * A command waits this long before it reaches the flash. Commands do not delay each other here.
   */
  double firmwareNanos(long bytes) {
    return profile.get(
        bytes <= Identify.BLOCK_BYTES ? Key.FIRMWARE_SMALL_READ_NS : Key.FIRMWARE_READ_NS);
  }

  /** Queues bytes for the host, and returns when the last will have arrived. */
  double send(long bytes, Account account) {
    double nanos = bytes * linkNanosPerByte;
    double start = link.book(clock.now(), nanos);
    account.linkBusy += nanos;
    account.trace(Span.Kind.LINK, 0, start, start + nanos, bytes);
    return start + nanos;
  }

  /** How many of these bytes lie in the first one's page. */
  int inFirstPage(long address, long bytes) {
    return (int) Math.min(bytes, pageBytes - address % pageBytes);
  }
}
