package io.registor.tools.experiment;

import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.RemuListing;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Traffic in the manner of Becchi's generator, which the paper uses: with probability Pm the next
 * byte leads deeper into the pattern, and otherwise it is random. A wildcard stays alive whatever
 * comes, so from there the next attack begins.
 */
final class Traffic {
  private static final int PACKET_BYTES = 1500;
  private static final int WILDCARD_BYTES = 64;

  private Traffic() {}

  static byte[] generate(RemuListing listing, double pm, int bytes, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<int[]> taken =
        listing.lines().stream()
            .map(line -> IntStream.range(' ', 0x7f).filter(line::takes).toArray())
            .toList();
    byte[] traffic = new byte[bytes];
    int line = Code.START;
    for (int at = 0; at < bytes; at++) {
      line = nextTest(listing, line, random);
      line = taken.get(line).length > WILDCARD_BYTES ? nextTest(listing, Code.START, random) : line;
      int[] choices = taken.get(line);
      boolean enters = random.nextDouble() < pm && choices.length > 0;
      int value = enters ? choices[random.nextInt(choices.length)] : random.nextInt(' ', 0x7f);
      traffic[at] = (byte) ((at + 1) % PACKET_BYTES == 0 ? '\n' : value);
      line = listing.lines().get(line).takes(traffic[at]) ? line + 1 : Code.START;
    }
    return traffic;
  }

  /**
   * Follows one path, by chance, to an instruction that consumes. After a match it starts again.
   */
  private static int nextTest(RemuListing listing, int from, SplittableRandom random) {
    int line = from;
    while (!listing.lines().get(line).action().consumesByte()) {
      RemuListing.Instruction instruction = listing.lines().get(line);
      line =
          switch (instruction.action()) {
            case JMP -> instruction.a();
            case SPLIT -> random.nextBoolean() ? instruction.a() : instruction.b();
            case LSPLIT -> random.nextInt(instruction.c() + 1) > 0 ? line + 1 : instruction.d();
            default -> Code.START;
          };
    }
    return line;
  }
}
