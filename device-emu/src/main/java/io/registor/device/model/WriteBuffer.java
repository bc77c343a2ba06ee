package io.registor.device.model;

import static java.util.Objects.requireNonNull;

import io.registor.device.ftl.FlashWork;
import io.registor.device.ftl.Ftl;
import io.registor.device.ftl.Geometry;
import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.protocol.nvme.Identify;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes writes in turn, each with the collector's work that comes before it. A write completes once
 * all its blocks have found room here, and a block keeps its room until its page is programmed. A
 * page is programmed when it is full and what it takes from other pages has been read, or when a
 * durable command waits for it.
 */
final class WriteBuffer {
  private static final int BLOCK = Identify.BLOCK_BYTES;

  private record Write(FlashWork work, boolean durable, Runnable done) {}

  /** Blocks that are programmed together. */
  private static final class Program {
    final long page;
    final List<Runnable> waiters = new ArrayList<>(0);
    int blocks;

    /** Reads, and one more for as long as it takes blocks. */
    int awaited = 1;

    boolean finished;

    Program(long page) {
      this.page = page;
    }
  }

  private final FlashArray flash;
  private final Account account;
  private final int pageBlocks;
  private final long erasesPerSuperblock;
  private final ArrayDeque<Write> waiting = new ArrayDeque<>();

  /** From the oldest that is unfinished. A waiter is told when its program leaves here. */
  private final ArrayDeque<Program> programs = new ArrayDeque<>();

  private final Map<Long, Integer> programsByPage = new HashMap<>();
  private @Nullable Program filling;
  private int nextStep;
  private int freeBlocks;

  // Neighbours in one page are read together, so the latest read is held back while it may grow.
  private long readPage;
  private int readBlocks;

  WriteBuffer(Profile profile, FlashArray flash, Geometry geometry, Account account) {
    this.flash = flash;
    this.account = account;
    pageBlocks = profile.get(Key.FLASH_PAGE_BYTES) / BLOCK;
    freeBlocks = Math.max(pageBlocks, profile.get(Key.FTL_WRITE_BUFFER_BYTES) / BLOCK);
    long planes =
        (long) profile.get(Key.FLASH_CHANNELS)
            * profile.get(Key.FLASH_DIES_PER_CHANNEL)
            * profile.get(Key.FLASH_PLANES_PER_DIE);
    erasesPerSuperblock = Math.min(planes, Math.ceilDiv(geometry.superblockSlots(), pageBlocks));
  }

  void add(FlashWork work, boolean durable, Runnable done) {
    waiting.add(new Write(work, durable, done));
    admit();
  }

  boolean holds(long page) {
    return programsByPage.containsKey(page);
  }

  private void admit() {
    while (!waiting.isEmpty() && admit(waiting.getFirst().work)) {
      Write write = waiting.removeFirst();
      nextStep = 0;
      if (write.durable && !programs.isEmpty()) {
        seal();
        programs.getLast().waiters.add(write.done);
      } else {
        write.done.run();
      }
    }
    startRead();
  }

  private boolean admit(FlashWork work) {
    for (; nextStep < work.stepCount(); nextStep++) {
      if (work.target(nextStep) == Ftl.NONE) {
        erase(work.source(nextStep) / pageBlocks);
      } else if (freeBlocks > 0) {
        take(work.target(nextStep), work.source(nextStep));
      } else {
        return false;
      }
    }
    return true;
  }

  private void take(long slot, long source) {
    long page = slot / pageBlocks;
    if (filling != null && filling.page != page) {
      seal();
    }
    if (filling == null) {
      filling = new Program(page);
      programs.add(filling);
      programsByPage.merge(page, 1, Integer::sum);
    }
    Program program = filling;
    program.blocks++;
    freeBlocks--;
    if (source != Ftl.NONE && !holds(source / pageBlocks)) {
      if (source / pageBlocks != readPage) {
        startRead();
      }
      readPage = source / pageBlocks;
      readBlocks++;
    }
    if ((slot + 1) % pageBlocks == 0 || program.blocks == pageBlocks) {
      seal();
    }
  }

  private void startRead() {
    if (readBlocks > 0) {
      Program program = requireNonNull(filling);
      program.awaited++;
      flash.submit(
          FlashOperation.of(
              FlashOperation.Kind.READ,
              readPage,
              readBlocks * BLOCK,
              account,
              () -> advance(program)));
      readBlocks = 0;
    }
  }

  private void seal() {
    startRead();
    if (filling != null) {
      advance(filling);
      filling = null;
    }
  }

  private void advance(Program program) {
    if (--program.awaited == 0) {
      flash.submit(
          FlashOperation.of(
              FlashOperation.Kind.PROGRAM,
              program.page,
              program.blocks * BLOCK,
              account,
              () -> finish(program)));
    }
  }

  private void finish(Program program) {
    program.finished = true;
    freeBlocks += program.blocks;
    programsByPage.computeIfPresent(program.page, (_, count) -> count == 1 ? null : count - 1);
    while (!programs.isEmpty() && programs.getFirst().finished) {
      programs.removeFirst().waiters.forEach(Runnable::run);
    }
    admit();
  }

  /** Each die takes its work in turn, so what it is given later waits for this. */
  private void erase(long firstPage) {
    startRead();
    for (long page = firstPage; page < firstPage + erasesPerSuperblock; page++) {
      flash.submit(FlashOperation.of(FlashOperation.Kind.ERASE, page, 0, account, () -> {}));
    }
  }
}
