package io.registor.device.model;

import static java.util.Objects.requireNonNull;

import io.registor.device.ftl.FlashWork;
import io.registor.device.ftl.Ftl;
import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.protocol.nvme.Completion;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.vendor.Span;
import org.jspecify.annotations.Nullable;

/** The parts of the drive that all commands compete for, and a command's way through them. */
final class Machine {
  /** Of bytes that are read without the flash: unmapped, or in the write buffer. */
  static final long NO_PAGE = -1;

  private static final int BLOCK = Identify.BLOCK_BYTES;

  final Profile profile;
  final Clock clock;
  final FlashArray flash;
  final Server engine = new Server();
  final int pageBytes;

  /** Without one, each byte lies at its own address. */
  private final @Nullable Ftl ftl;

  private final Server link;
  private final Server linkToDrive;
  private final double linkNanosPerByte;
  private @Nullable WriteBuffer writeBuffer;

  Machine(Profile profile, @Nullable Ftl ftl) {
    this.profile = profile;
    this.ftl = ftl;
    this.clock = new Clock();
    this.flash = new FlashArray(profile, clock);
    this.link = new Server();
    this.linkToDrive = new Server();
    this.pageBytes = profile.get(Key.FLASH_PAGE_BYTES);
    this.linkNanosPerByte = 1000.0 / profile.get(Key.LINK_MB_PER_S);
  }

  /** Other data on the same flash and link. */
  Machine(Machine shared, Ftl ftl) {
    this.profile = shared.profile;
    this.ftl = ftl;
    this.clock = shared.clock;
    this.flash = shared.flash;
    this.link = shared.link;
    this.linkToDrive = shared.linkToDrive;
    this.pageBytes = shared.pageBytes;
    this.linkNanosPerByte = shared.linkNanosPerByte;
  }

  /**
   * A read or a feed waits this long before it reaches the flash. Commands do not delay each other
   * here.
   */
  double firmwareNanos(long bytes) {
    return profile.get(bytes <= BLOCK ? Key.FIRMWARE_SMALL_READ_NS : Key.FIRMWARE_READ_NS);
  }

  double firmwareNanos(BlockRequest request) {
    return request.kind() == BlockRequest.Kind.READ
        ? firmwareNanos(request.bytes())
        : profile.get(Key.FIRMWARE_WRITE_NS);
  }

  /**
   * Takes a command from the end of its firmware delay until its completion has reached the host.
   */
  void run(BlockRequest request, FlashWork work, Account account, Runnable done) {
    if (request.kind() == BlockRequest.Kind.READ) {
      new Read(account, done).start(request.address(), request.bytes());
      return;
    }
    Runnable complete = () -> clock.set(send(Completion.BYTES, account), done);
    double nanos = request.dataBytes() * linkNanosPerByte;
    clock.set(
        linkToDrive.book(clock.now(), nanos) + nanos,
        ftl == null ? complete : () -> writeBuffer(account).add(work, request.durable(), complete));
  }

  /** Queues bytes for the host, and returns when the last will have arrived. */
  double send(long bytes, Account account) {
    double nanos = bytes * linkNanosPerByte;
    double start = link.book(clock.now(), nanos);
    account.linkBusy += nanos;
    account.trace(Span.Kind.LINK, 0, start, start + nanos, bytes);
    return start + nanos;
  }

  /** The page that must be read for a byte, or {@link #NO_PAGE}. */
  long pageOf(long address) {
    if (ftl == null) {
      return address / pageBytes;
    }
    long slot = ftl.slotOf(address / BLOCK);
    long page = slot * BLOCK / pageBytes;
    return slot == Ftl.NONE || (writeBuffer != null && writeBuffer.holds(page)) ? NO_PAGE : page;
  }

  /** How many of these bytes lie in a row in the first one's page, or are unmapped like it. */
  int inFirstPage(long address, long bytes) {
    if (ftl == null) {
      return inStripe(address, bytes);
    }
    long block = address / BLOCK;
    long slot = ftl.slotOf(block);
    int most = inStripe(slot == Ftl.NONE ? address : slot * BLOCK + address % BLOCK, bytes);
    int count = BLOCK - (int) (address % BLOCK);
    for (int next = 1;
        count < most && ftl.slotOf(block + next) == (slot == Ftl.NONE ? slot : slot + next);
        next++) {
      count += BLOCK;
    }
    return Math.min(count, most);
  }

  /** The same, where each byte lies at its own address. */
  int inStripe(long address, long bytes) {
    return (int) Math.min(bytes, pageBytes - address % pageBytes);
  }

  /** All writes on a machine are of one account. */
  private WriteBuffer writeBuffer(Account account) {
    if (writeBuffer == null) {
      writeBuffer = new WriteBuffer(profile, flash, requireNonNull(ftl).geometry(), account);
    }
    return writeBuffer;
  }

  /** Its pages cross the link as they arrive, in any order. */
  private final class Read {
    private final Account account;
    private final Runnable done;
    private long bytesLeft;

    Read(Account account, Runnable done) {
      this.account = account;
      this.done = done;
    }

    void start(long address, long bytes) {
      bytesLeft = bytes;
      for (long at = address, end = address + bytes; at < end; ) {
        int count = inFirstPage(at, end - at);
        long page = pageOf(at);
        if (page == NO_PAGE) {
          arrived(count);
        } else {
          flash.submit(
              FlashOperation.of(
                  FlashOperation.Kind.READ, page, count, account, () -> arrived(count)));
        }
        at += count;
      }
    }

    private void arrived(int bytes) {
      bytesLeft -= bytes;
      double sentAt = send(bytes + (bytesLeft == 0 ? Completion.BYTES : 0L), account);
      if (bytesLeft == 0) {
        clock.set(sentAt, done);
      }
    }
  }
}
