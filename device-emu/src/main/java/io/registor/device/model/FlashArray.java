package io.registor.device.model;

import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * Channels, dies and planes. Consecutive pages lie on consecutive channels, then dies, then planes.
 *
 * <p>A die takes its operations in turn, together those of one kind that are next in line and lie
 * side by side on its planes. It holds a page that it has read until the channel has carried it. A
 * channel serves whichever of its dies is ready first, so pages arrive out of order.
 */
final class FlashArray {
  private final Clock clock;
  private final int channelCount;
  private final int planeCount;
  private final double readNanos;
  private final double spreadNanos;
  private final double programNanos;
  private final double eraseNanos;
  private final double channelNanosPerByte;

  /** Die d is on channel d modulo their count. */
  private final Die[] dies;

  FlashArray(Profile profile, Clock clock) {
    this.clock = clock;
    channelCount = profile.get(Key.FLASH_CHANNELS);
    planeCount = profile.get(Key.FLASH_PLANES_PER_DIE);
    readNanos = profile.get(Key.FLASH_READ_NS);
    spreadNanos = readNanos * profile.get(Key.FLASH_READ_SPREAD_PERCENT) / 100;
    programNanos = profile.get(Key.FLASH_PROGRAM_NS);
    eraseNanos = profile.get(Key.FLASH_ERASE_NS);
    channelNanosPerByte = 1000.0 / profile.get(Key.FLASH_CHANNEL_MB_PER_S);
    dies = new Die[channelCount * profile.get(Key.FLASH_DIES_PER_CHANNEL)];
    for (int index = 0; index < dies.length; index++) {
      dies[index] =
          new Die(index, index < channelCount ? new Server() : dies[index % channelCount].channel);
    }
  }

  /** Queues an operation, and returns how long it would take on an idle drive. */
  double submit(FlashOperation operation) {
    operation.cellNanos =
        switch (operation.kind) {
          case READ -> readNanos + spreadNanos * operation.account.draw();
          case PROGRAM -> programNanos;
          case ERASE -> eraseNanos;
        };
    dies[(int) (operation.page % dies.length)].add(operation);
    return operation.cellNanos + operation.bytes * channelNanosPerByte;
  }

  private final class Die extends Clock.Event {
    private enum Phase {
      IDLE,
      GATHERING,
      SENSING,
      FINISHING
    }

    private final int index;
    private final Server channel;
    private final ArrayDeque<FlashOperation> queue = new ArrayDeque<>(4);
    private final List<FlashOperation> batch = new ArrayList<>(1);
    private Phase phase = Phase.IDLE;

    Die(int index, Server channel) {
      this.index = index;
      this.channel = channel;
    }

    void add(FlashOperation operation) {
      queue.add(operation);
      if (phase == Phase.IDLE && planeCount == 1) {
        start();
      } else if (phase == Phase.IDLE) {
        // The other planes' operations may come in this same instant.
        await(Phase.GATHERING, clock.now());
      }
    }

    @Override
    void fire() {
      switch (phase) {
        case IDLE, GATHERING -> start();
        case SENSING -> await(Phase.FINISHING, carry());
        case FINISHING -> finish();
      }
    }

    private void start() {
      FlashOperation first = queue.getFirst();
      double cellNanos = 0;
      for (int planes = 0; !queue.isEmpty() && joins(queue.getFirst(), first, planes); ) {
        FlashOperation operation = queue.removeFirst();
        planes |= planeBit(operation);
        cellNanos = Math.max(cellNanos, operation.cellNanos);
        batch.add(operation);
      }
      double from = first.kind == FlashOperation.Kind.PROGRAM ? carry() : clock.now();
      first.account.usedCells(index, from, from + cellNanos);
      await(
          first.kind == FlashOperation.Kind.READ ? Phase.SENSING : Phase.FINISHING,
          from + cellNanos);
    }

    private boolean joins(FlashOperation next, FlashOperation first, int planes) {
      long rowPages = (long) dies.length * planeCount;
      return planes == 0
          || (next.kind == first.kind
              && next.page / rowPages == first.page / rowPages
              && (planes & planeBit(next)) == 0);
    }

    private int planeBit(FlashOperation operation) {
      return 1 << (int) (operation.page / dies.length % planeCount);
    }

    /** Books the channel for the batch, and returns when it will have crossed. */
    private double carry() {
      double end = clock.now();
      for (int member = 0; member < batch.size(); member++) {
        FlashOperation operation = batch.get(member);
        double nanos = operation.bytes * channelNanosPerByte;
        double start = channel.book(clock.now(), nanos);
        operation.account.usedChannel(
            index, index % channelCount, end, start, nanos, operation.bytes);
        end = start + nanos;
      }
      return end;
    }

    private void finish() {
      for (int member = 0; member < batch.size(); member++) {
        batch.get(member).done();
      }
      batch.clear();
      phase = Phase.IDLE;
      if (!queue.isEmpty()) {
        start();
      }
    }

    private void await(Phase next, double at) {
      phase = next;
      clock.set(this, at);
    }
  }
}
