package io.registor.engine.finder;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.engine.Slice;
import io.registor.engine.kernel.ByteScans;
import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.KernelSet;
import io.registor.engine.kernel.Kernels;
import io.registor.engine.kernel.Places;
import io.registor.engine.kernel.Probe;
import io.registor.engine.kernel.Probes;
import io.registor.engine.kernel.ScalarKernels;
import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** Scalar and vector kernels against a byte-by-byte search, at lengths round every vector width. */
@PropertyDefaults(tries = 300, shrinking = ShrinkingMode.OFF)
class NeedleFinderTest {
  private static final List<KernelSet> BOTH =
      List.of(ScalarKernels.INSTANCE, requireNonNull(Kernels.loadVectorKernels()));
  private static final int[] BYTES = {'a', 'b', 'A', 'q', 0, 0x7f, 0x80, 0xe1, 0xff};

  @Property(seed = "1")
  void findsEveryNeedleAndNothingElse(@ForAll Random random) {
    int count = 1 + random.nextInt(new int[] {1, 8, 64, 200}[random.nextInt(4)]);
    List<Needle> needles = needles(random, count, 1 + random.nextInt(16));
    int length =
        64 * random.nextInt(random.nextInt(10) == 0 ? 600 : 40)
            + random.nextInt(3) * random.nextInt(64);
    byte[] text = text(random, length, needles);
    int from = random.nextInt(length + 1) % 70;
    for (KernelSet kernels : BOTH) {
      assertThat(found(new NeedleFinder(NeedleSet.of(needles), kernels), text, from, length))
          .isEqualTo(places(text, from, length, needles));
    }
  }

  @Property(seed = "2")
  void eachFilterPassesEveryPlaceOfItsNeedles(@ForAll Random random) {
    List<Needle> several = needles(random, 1 + random.nextInt(20), 1 + random.nextInt(35));
    Needle one = several.getFirst();
    List<Probe> probes =
        random.ints(3, 0, one.length()).mapToObj(at -> Probe.of(at, one.at(at))).toList();
    Needle run =
        new Needle(Collections.nCopies(1 + random.nextInt(KernelSet.MAX_RUN_BYTES), set(random)));
    for (KernelSet kernels : BOTH) {
      assertPasses(
          kernels.probes(List.of(new Probes(probes.get(0), probes.get(1), probes.get(2)))),
          List.of(one),
          random);
      assertPasses(kernels.buckets(several), several, random);
      assertPasses(kernels.run(run.at(0), run.length()), List.of(run), random);
    }
  }

  @Property(seed = "3", tries = 20)
  void filtersPassNothingInUnlikeText(@ForAll Random random) {
    ByteSet letter = ByteSet.of('a' + random.nextInt(26));
    List<Needle> needles = List.of(new Needle(List.of(letter, letter, letter)));
    for (KernelSet kernels : BOTH) {
      for (Filter filter :
          List.of(
              kernels.probes(
                  List.of(
                      new Probes(Probe.of(0, letter), Probe.of(1, letter), Probe.of(2, letter)))),
              kernels.buckets(needles),
              kernels.run(letter, 3))) {
        assertThat(listed(filter, new byte[Slice.PADDING_BYTES], random.nextInt(64), 128))
            .isEmpty();
      }
    }
  }

  /** The probes of these take most digits alike, and pass nearly every place. */
  @Property(seed = "5", tries = 3)
  void leavesProbesThatPassTooMuch(@ForAll Random random) {
    int length = 64 * Filter.MAX_BLOCK_BYTES;
    byte[] text = drawn(random, length, '0', 10);
    List<Needle> needles = excerpts(random, text, length, 8, 7);
    for (KernelSet kernels : BOTH) {
      NeedleFinder finder = new NeedleFinder(NeedleSet.of(needles), kernels);

      assertThat(found(finder, text, 0, length)).isEqualTo(places(text, 0, length, needles));
      assertThat(finder.spentNanos()).as("as counted, not timed").isLessThan(length);
    }
  }

  /** Four look-ups would pass about a place in twenty. */
  @Property(seed = "6", tries = 5)
  void bucketsOfManyWordsPassLittle(@ForAll Random random) {
    int length = Filter.MAX_BLOCK_BYTES;
    byte[] text = drawn(random, length, 'a', 26);
    List<Needle> needles = excerpts(random, text, length, KernelSet.MAX_BUCKETED_NEEDLES, 12);
    for (KernelSet kernels : BOTH) {
      assertThat(listed(kernels.buckets(needles), text, 0, length))
          .containsAll(places(text, 0, length, needles))
          .hasSizeLessThan(length / 50);
    }
  }

  @Property(seed = "4")
  void countsAndFindsSingleBytes(@ForAll Random random) {
    int to = random.nextInt(200);
    int from = random.nextInt(to + 1);
    int value = BYTES[random.nextInt(BYTES.length)];
    byte[] text = text(random, to, List.of());
    int absentTo = random.nextInt(to + 1);
    for (int at = 0; at < absentTo; at++) {
      text[at] ^= (byte) (text[at] == (byte) value ? 1 : 0);
    }
    int[] places = IntStream.range(from, to).filter(at -> text[at] == (byte) value).toArray();
    for (KernelSet kernels : BOTH) {
      assertThat(kernels.count(text, from, to, value)).isEqualTo(places.length);
      assertThat(kernels.contains(text, from, to, value)).isEqualTo(places.length > 0);
      assertThat(kernels.indexOf(text, from, to, value))
          .isEqualTo(Arrays.stream(places).min().orElse(to));
    }
    assertThat(ByteScans.lastIndexOf(text, from, to, value))
        .isEqualTo(Arrays.stream(places).max().orElse(from - 1));
  }

  private static List<Integer> found(NeedleFinder finder, byte[] text, int from, int to) {
    List<Integer> found = new ArrayList<>();
    for (int at = finder.find(text, from, to, to);
        at < to;
        at = finder.find(text, at + 1, to, to)) {
      found.add(at);
    }
    return found;
  }

  private static void assertPasses(Filter filter, List<Needle> needles, Random random) {
    int from = random.nextInt(70);
    int words = 1 + random.nextInt(4);
    byte[] text = text(random, from + 64 * words + 64, needles);
    List<Integer> expected = new ArrayList<>(places(text, from, from + 64 * words + 64, needles));
    expected.removeIf(place -> place >= from + 64 * words);
    assertThat(listed(filter, text, from, 64 * words))
        .isSorted()
        .doesNotHaveDuplicates()
        .containsAll(expected);
  }

  private static List<Integer> listed(Filter filter, byte[] text, int from, int length) {
    Places places = new Places();
    filter.list(text, from, length, places);
    assertThat(places.words()).containsOnly(0);
    return IntStream.range(0, places.count()).mapToObj(places::get).toList();
  }

  private static List<Needle> needles(Random random, int count, int minLength) {
    boolean wide = random.nextBoolean();
    return IntStream.range(0, count)
        .mapToObj(_ -> IntStream.range(0, minLength + random.nextInt(4)))
        .map(offsets -> offsets.mapToObj(_ -> wide ? set(random) : single(random)).toList())
        .map(Needle::new)
        .toList();
  }

  private static byte[] drawn(Random random, int length, int first, int choices) {
    byte[] text = new byte[length + Slice.PADDING_BYTES];
    for (int at = 0; at < text.length; at++) {
      text[at] = (byte) (first + random.nextInt(choices));
    }
    return text;
  }

  private static List<Needle> excerpts(Random random, byte[] text, int end, int count, int length) {
    return random
        .ints(count, 0, end - length)
        .mapToObj(from -> IntStream.range(from, from + length).mapToObj(at -> ByteSet.of(text[at])))
        .map(sets -> new Needle(sets.toList()))
        .toList();
  }

  private static ByteSet set(Random random) {
    return switch (random.nextInt(8)) {
      case 0 -> single(random).union(single(random));
      case 1 -> ByteSet.range(random.nextInt(128), 128 + random.nextInt(128));
      default -> single(random);
    };
  }

  private static ByteSet single(Random random) {
    return ByteSet.of(BYTES[random.nextInt(BYTES.length)]);
  }

  /** The padding is as random as the text, since no kernel may depend on it. */
  private static byte[] text(Random random, int length, List<Needle> planted) {
    byte[] text = new byte[length + Slice.PADDING_BYTES];
    for (int at = 0; at < text.length; at++) {
      text[at] = (byte) BYTES[random.nextInt(BYTES.length)];
    }
    for (int left = planted.isEmpty() ? 0 : 1 + length / 40; left > 0; left--) {
      int at = random.nextInt(length + 1);
      for (ByteSet set : planted.get(random.nextInt(planted.size())).positions()) {
        text[at++] = (byte) Math.max(set.next(0), set.next(random.nextInt(256)));
      }
    }
    return text;
  }

  private static List<Integer> places(byte[] text, int from, int to, List<Needle> needles) {
    return IntStream.range(from, to)
        .filter(
            at ->
                needles.stream()
                    .anyMatch(needle -> at + needle.length() <= to && isAt(text, at, needle)))
        .boxed()
        .toList();
  }

  private static boolean isAt(byte[] text, int at, Needle needle) {
    for (int offset = 0; offset < needle.length(); offset++) {
      if (!needle.at(offset).contains(text[at + offset] & 0xff)) {
        return false;
      }
    }
    return true;
  }
}
