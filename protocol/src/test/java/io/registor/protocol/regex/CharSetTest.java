package io.registor.protocol.regex;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds sets of the characters 0 to 63 equal to the bits of a number. */
class CharSetTest {
  @Property(seed = "1")
  void algebraAgreesWithBits(@ForAll long one, @ForAll long other) {
    assertThat(set(one).union(set(other))).isEqualTo(set(one | other));
    assertThat(set(one).intersection(set(other))).isEqualTo(set(one & other));
    assertThat(set(one).minus(set(other))).isEqualTo(set(one & ~other));
    assertThat(set(one).intersects(set(other))).isEqualTo((one & other) != 0);
    assertThat(set(one).containsAll(set(other))).isEqualTo((other & ~one) == 0);
    assertThat(new CharSet.Builder().add(set(one)).add(set(other)).build())
        .isEqualTo(set(one | other));
  }

  @Property(seed = "2")
  void rangesAreMaximalAndHoldTheMembers(@ForAll long bits) {
    CharSet set = set(bits);
    assertThat(set.size()).isEqualTo(Long.bitCount(bits));
    assertThat(set.rangeCount()).isEqualTo(Long.bitCount(bits & ~(bits << 1)));
    for (int character = 0; character < Long.SIZE; character++) {
      assertThat(set.contains(character)).isEqualTo((bits >>> character & 1) == 1);
    }
  }

  private static CharSet set(long bits) {
    CharSet.Builder set = new CharSet.Builder();
    for (int character = Long.SIZE - 1; character >= 0; character--) {
      if ((bits >>> character & 1) == 1) {
        set.add(character);
      }
    }
    return set.build();
  }
}
