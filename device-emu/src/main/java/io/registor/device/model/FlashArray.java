package io.registor.device.model;

import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import java.util.Arrays;

/**
 * Channels and dies. Consecutive pages lie on consecutive channels, then dies. A die reads its
 * pages in the order asked, and holds each until the channel has carried it. A channel serves
 * whichever of its dies is ready first, so pages arrive out of order.
 *
 * <p>A request is named by its slot in the reorder buffer. Times are nanoseconds.
 */
final class FlashArray {
  private static final int NONE = -1;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** Knuth's MMIX generator. Its top bits are plenty for a read time. */
  private static final long MULTIPLIER = 6364136223846793005L;

  private static final long INCREMENT = 1442695040888963407L;

  private final int channelCount;
  private final int diesPerChannel;
  private final double readNanos;
  private final double spreadNanos;
  private final double channelNanosPerByte;
  private long random;

  // By slot.
  private final int[] channelOf;
  private final int[] nextOnDie;
  private final double[] requestedAt;
  private final double[] readTime;
  private final double[] transferTime;
  private final double[] arrivedAt;

  // By die; those of one channel are neighbours.
  private final int[] firstOnDie;
  private final int[] lastOnDie;
  private final double[] dieReadyAt;
  private final double[] dieFreeAt;
  private final double[] dieBusy;

  // By channel.
  private final double[] channelFreeAt;
  private final double[] channelBusy;

  FlashArray(Profile profile, long seed, int slotCount) {
    channelCount = profile.get(Key.FLASH_CHANNELS);
    diesPerChannel = profile.get(Key.FLASH_DIES_PER_CHANNEL);
    readNanos = profile.get(Key.FLASH_READ_NS);
    spreadNanos = readNanos * profile.get(Key.FLASH_READ_SPREAD_PERCENT) / 100;
    channelNanosPerByte = 1000.0 / profile.get(Key.FLASH_CHANNEL_MB_PER_S);
    random = seed;
    channelOf = new int[slotCount];
    nextOnDie = new int[slotCount];
    requestedAt = new double[slotCount];
    readTime = new double[slotCount];
    transferTime = new double[slotCount];
    arrivedAt = new double[slotCount];
    int dieCount = channelCount * diesPerChannel;
    firstOnDie = new int[dieCount];
    lastOnDie = new int[dieCount];
    dieReadyAt = new double[dieCount];
    dieFreeAt = new double[dieCount];
    dieBusy = new double[dieCount];
    channelFreeAt = new double[channelCount];
    channelBusy = new double[channelCount];
    Arrays.fill(firstOnDie, NONE);
    Arrays.fill(dieReadyAt, NEVER);
  }

  /** An independent copy. */
  FlashArray(FlashArray other) {
    channelCount = other.channelCount;
    diesPerChannel = other.diesPerChannel;
    readNanos = other.readNanos;
    spreadNanos = other.spreadNanos;
    channelNanosPerByte = other.channelNanosPerByte;
    random = other.random;
    channelOf = other.channelOf.clone();
    nextOnDie = other.nextOnDie.clone();
    requestedAt = other.requestedAt.clone();
    readTime = other.readTime.clone();
    transferTime = other.transferTime.clone();
    arrivedAt = other.arrivedAt.clone();
    firstOnDie = other.firstOnDie.clone();
    lastOnDie = other.lastOnDie.clone();
    dieReadyAt = other.dieReadyAt.clone();
    dieFreeAt = other.dieFreeAt.clone();
    dieBusy = other.dieBusy.clone();
    channelFreeAt = other.channelFreeAt.clone();
    channelBusy = other.channelBusy.clone();
  }

  /** Queues a read of {@code bytes} from one page, and returns its duration on an idle drive. */
  double request(int slot, long page, int bytes, double now) {
    int channel = (int) (page % channelCount);
    int die = channel * diesPerChannel + (int) (page / channelCount % diesPerChannel);
    random = random * MULTIPLIER + INCREMENT;
    double read = readNanos + spreadNanos * (random * 0x1p-63);
    double transfer = bytes * channelNanosPerByte;
    channelOf[slot] = channel;
    nextOnDie[slot] = NONE;
    requestedAt[slot] = now;
    readTime[slot] = read;
    transferTime[slot] = transfer;
    arrivedAt[slot] = NEVER;
    dieBusy[die] += read + transfer;
    channelBusy[channel] += transfer;
    if (firstOnDie[die] == NONE) {
      startReading(die, slot);
    } else {
      nextOnDie[lastOnDie[die]] = slot;
    }
    lastOnDie[die] = slot;
    return read + transfer;
  }

  /** When a request's data arrives. No later request may be made at an earlier time. */
  double arrival(int slot) {
    while (arrivedAt[slot] == NEVER) {
      carryFirstReady(channelOf[slot]);
    }
    return arrivedAt[slot];
  }

  /** The mean time to read one page and carry {@code bytes}, with nothing else going on. */
  double idleReadNanos(long reads, long bytes) {
    return reads * readNanos + bytes * channelNanosPerByte;
  }

  double busiestDieNanos() {
    return greatest(dieBusy);
  }

  double busiestChannelNanos() {
    return greatest(channelBusy);
  }

  private void carryFirstReady(int channel) {
    int die = channel * diesPerChannel;
    for (int other = die + 1, end = die + diesPerChannel; other < end; other++) {
      if (dieReadyAt[other] < dieReadyAt[die]) {
        die = other;
      }
    }
    int slot = firstOnDie[die];
    double arrival = Math.max(dieReadyAt[die], channelFreeAt[channel]) + transferTime[slot];
    arrivedAt[slot] = arrival;
    channelFreeAt[channel] = arrival;
    dieFreeAt[die] = arrival;
    startReading(die, nextOnDie[slot]);
  }

  private void startReading(int die, int slot) {
    firstOnDie[die] = slot;
    dieReadyAt[die] =
        slot == NONE ? NEVER : Math.max(dieFreeAt[die], requestedAt[slot]) + readTime[slot];
  }

  private static double greatest(double[] values) {
    double greatest = 0;
    for (double value : values) {
      greatest = Math.max(greatest, value);
    }
    return greatest;
  }
}
