package io.registor.engine.hawk;

import io.registor.engine.Hardware;
import io.registor.protocol.nvme.StatusException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A query's distinct patterns, sorted so that each instance gets some with common prefixes. */
public final class Shards {
  /** Bounds the simulation's own memory, whatever the profile allows. */
  private static final long HEAP_BYTES = 48L << 20;

  /**
   * The storage that one instance needs, as in the paper's Table II.
   *
   * @param states of the largest automaton
   * @param provisionedBytes for each automaton, with the states rounded up to a power of two
   */
  public record Storage(int states, long provisionedBytes, int automata) {}

  final Instance[] instances;

  /** A pattern's number is its place in the list. */
  Shards(List<MaskedString> patterns, Resources resources) throws StatusException {
    int count = Math.ceilDiv(patterns.size(), resources.patterns());
    List<Integer> sorted =
        IntStream.range(0, patterns.size())
            .boxed()
            .sorted(Comparator.comparing(patterns::get))
            .toList();
    instances = new Instance[count];
    long left = HEAP_BYTES;
    for (int index = 0; index < count; index++) {
      int from = index * resources.patterns();
      List<Integer> numbers =
          sorted.subList(from, Math.min(sorted.size(), from + resources.patterns()));
      instances[index] =
          new Instance(
              numbers.stream().map(patterns::get).toList(),
              numbers.stream().mapToInt(Integer::intValue).toArray(),
              resources,
              left);
      left -= instances[index].heapBytes;
    }
  }

  /** Compiles distinct words, none of them empty, and measures their tables. */
  public static Storage storageFor(List<byte[]> words, Hardware hardware) throws StatusException {
    Resources resources = Resources.of(hardware);
    Shards shards = new Shards(words.stream().map(MaskedString::exactly).toList(), resources);
    int states =
        Arrays.stream(shards.instances).mapToInt(instance -> instance.mostStates).max().orElse(1);
    int provisioned = Math.max(1, Integer.highestOneBit(states - 1) << 1);
    return new Storage(states, resources.bytesOfTable(provisioned), Byte.SIZE * resources.width());
  }
}
