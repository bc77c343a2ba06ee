package io.registor.protocol.auth;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupTest {
  @ParameterizedTest
  @CsvSource({
    "FFDHE2048, 61285c97",
    "FFDHE3072, 66c62e37",
    "FFDHE4096, 5e655f6a",
    "FFDHE6144, d0e40e65",
    "FFDHE8192, c5c6424c"
  })
  void thePrimesAreThoseOfTheRfc(Group group, String lastWord) {
    assertThat(group.prime().toString(16))
        .hasSize(2 * group.bytes())
        .startsWith("ffffffffffffffffadf85458a2bb4a9a")
        .endsWith(lastWord + "ffffffffffffffff");
  }

  @Test
  void aValueThatWouldFixTheSecretIsRefused() {
    byte[] one = new byte[256];
    one[255] = 1;

    assertThat(Group.FFDHE2048.sharedSecret(BigInteger.TEN, one)).isNull();
    assertThat(Group.FFDHE2048.sharedSecret(BigInteger.TEN, new byte[0])).isNull();
  }
}
