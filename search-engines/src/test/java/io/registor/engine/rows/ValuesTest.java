package io.registor.engine.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.engine.kernel.KernelSet;
import io.registor.engine.kernel.Kernels;
import io.registor.engine.kernel.ScalarKernels;
import io.registor.protocol.rows.Decimal;
import io.registor.protocol.rows.Times;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers, times, LIKE and masks, each against the JDK or a plain loop. */
class ValuesTest {
  private final Random random = new Random(1);

  @Test
  void numbersCompareAsBigDecimalsDo() {
    Decimal one = new Decimal();
    Decimal other = new Decimal();
    for (int round = 0; round < 20_000; round++) {
      String left = number();
      String right = number();
      assertThat(value(left).parse(one) && value(right).parse(other)).isTrue();
      int order = new BigDecimal(left).compareTo(new BigDecimal(right));
      assertThat(Integer.signum(one.compareTo(other)))
          .as("%s against %s", left, right)
          .isEqualTo(order);
      assertThat(Integer.signum(Arrays.compareUnsigned(one.key(), other.key()))).isEqualTo(order);
      assertThat(one.toBigDecimal()).isEqualByComparingTo(left);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", "-", ".", "e3", "1e", "1e+", "1.2.3", " 1", "1 ", "0x10", "1_000", "NaN", "--1",
        "1e1.5", "1,5", "12:"
      })
  void otherTextIsNoNumber(String text) {
    assertThat(value(text).parse(new Decimal())).isFalse();
  }

  @Test
  void timesAreReadAsTheJdkWritesThem() {
    Times times = new Times(2015);
    for (String pattern :
        List.of(
            "uuuu-MM-dd'T'HH:mm:ssXXX",
            "uuuu/MM/dd HH:mm:ss,SSS xx",
            "'['dd/MMM/uuuu:HH:mm:ss Z']'",
            "EEE, d MMM uuuu HH:mm:ss Z",
            "EEE MMM ppd HH:mm:ss uuuu Z",
            "dd.MM.uuuu HH:mm:ssxxx",
            "MMMM d, uuuu H:mm:ss Z")) {
      DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
      for (int round = 0; round < 300; round++) {
        long seconds = random.nextLong(-2_000_000_000L, 5_000_000_000L);
        String text =
            format.format(
                Instant.ofEpochSecond(seconds)
                    .atOffset(ZoneOffset.ofTotalSeconds(1800 * random.nextInt(-24, 25))));
        assertThat(value(text).micros(times)).as(text).isEqualTo(seconds * 1_000_000);
      }
    }
    assertThat(value("Jun  4 15:16:01").micros(times))
        .isEqualTo(Instant.parse("2015-06-04T15:16:01Z").toEpochMilli() * 1000);
    assertThat(value("1970-01-01T00:00:01.2345678Z").micros(times)).isEqualTo(1_234_567);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "2015",
        "01/02/2015",
        "2015-02-29",
        "2015-13-01",
        "2015-05-17 24:00",
        "2015-05-17 10:05 PM",
        "2015-05-17x",
        "10:05:03",
        "1.2.3.4"
      })
  void otherTextIsNoTime(String text) {
    assertThat(value(text).micros(new Times(2015))).isEqualTo(Times.NONE);
  }

  @Test
  void likeAgreesWithARegex() {
    for (int round = 0; round < 20_000; round++) {
      String pattern = text(6, "a", "b", "é", "😀", "%", "%", "_");
      String text = text(7, "a", "b", "é", "😀");
      Value value = value(text);
      assertThat(new LikePattern(pattern.getBytes(UTF_8)).matches(value.bytes(), 0, value.to()))
          .as("%s LIKE %s", text, pattern)
          .isEqualTo(text.matches(pattern.replace("_", ".").replace("%", ".*")));
    }
  }

  @Test
  void bothFormsOfTheMaskMarkJustTheWantedBytes() {
    byte[] bytes = new byte[1024];
    for (int at = 0; at < bytes.length; at++) {
      bytes[at] = (byte) (',' ^ List.of(0, 0, 1, 0x80, 0x7f).get(random.nextInt(5)));
    }
    for (KernelSet kernels : List.of(ScalarKernels.INSTANCE, Kernels.loadVectorKernels())) {
      for (int base = 0; base < 65; base++) {
        long[] mask = new long[8];
        kernels.mask(bytes, base, ',', mask, 1, 7);
        BitSet expected = new BitSet();
        for (int bit = 64; bit < 7 * 64; bit++) {
          expected.set(bit, bytes[base + bit] == ',');
        }
        assertThat(BitSet.valueOf(mask)).isEqualTo(expected);
      }
    }
  }

  private String number() {
    String digits = text(random.nextBoolean() ? 3 : 22, "0", "0", "1", "9") + random.nextInt(2);
    int point = random.nextInt(2 * digits.length() + 1);
    return text(2, "-", "+")
        + (point > digits.length()
            ? digits
            : digits.substring(0, point) + "." + digits.substring(point))
        + (random.nextInt(4) == 0 ? "e" + random.nextInt(-3, 4) : "");
  }

  private String text(int bound, String... pieces) {
    StringBuilder text = new StringBuilder();
    for (int count = random.nextInt(bound); count > 0; count--) {
      text.append(pieces[random.nextInt(pieces.length)]);
    }
    return text.toString();
  }

  private static Value value(String text) {
    return new Value().setCopy(text.getBytes(UTF_8));
  }
}
