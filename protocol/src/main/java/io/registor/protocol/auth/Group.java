package io.registor.protocol.auth;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The Diffie-Hellman groups: none, and those of RFC 7919, whose generator is 2. */
enum Group {
  NONE(0, 0, 0),
  FFDHE2048(1, 2048, 560_316),
  FFDHE3072(2, 3072, 2_625_351),
  FFDHE4096(3, 4096, 5_736_041),
  FFDHE6144(4, 6144, 15_705_020),
  FFDHE8192(5, 8192, 10_965_728);

  /** More than RFC 7919 asks for even its largest group. */
  private static final int EXPONENT_BITS = 512;

  private static final int GUARD_BITS = 64;

  final int id;
  private final int bits;
  private final int offset;

  Group(int id, int bits, int offset) {
    this.id = id;
    this.bits = bits;
    this.offset = offset;
  }

  static @Nullable Group of(int id) {
    return id >= 0 && id < values().length ? values()[id] : null;
  }

  int bytes() {
    return bits / Byte.SIZE;
  }

  static BigInteger newExponent(SecureRandom random) {
    return new BigInteger(EXPONENT_BITS, random).setBit(EXPONENT_BITS - 1);
  }

  byte[] publicValue(BigInteger exponent) {
    return this == NONE ? new byte[0] : padded(BigInteger.TWO.modPow(exponent, prime()));
  }

  /** Null if the peer's value is out of range, and would fix the secret. */
  byte @Nullable [] sharedSecret(BigInteger exponent, byte[] peer) {
    if (peer.length != bytes() || this == NONE) {
      return peer.length == bytes() ? peer : null;
    }
    BigInteger value = new BigInteger(1, peer);
    BigInteger prime = prime();
    return value.compareTo(BigInteger.ONE) > 0
            && value.compareTo(prime.subtract(BigInteger.ONE)) < 0
        ? padded(value.modPow(exponent, prime))
        : null;
  }

  /** By the formula of the RFC's appendix A: the bits of e, between 64 ones at each end. */
  BigInteger prime() {
    BigInteger e = BigInteger.ZERO;
    BigInteger term = BigInteger.ONE.shiftLeft(bits - 130 + GUARD_BITS);
    for (int divisor = 1; term.signum() > 0; divisor++) {
      e = e.add(term);
      term = term.divide(BigInteger.valueOf(divisor));
    }
    BigInteger middle = e.shiftRight(GUARD_BITS).add(BigInteger.valueOf(offset)).shiftLeft(64);
    return BigInteger.ONE
        .shiftLeft(bits)
        .subtract(BigInteger.ONE.shiftLeft(bits - 64))
        .add(middle)
        .subtract(BigInteger.ONE);
  }

  private byte[] padded(BigInteger value) {
    byte[] marked = value.setBit(bits).toByteArray();
    return Arrays.copyOfRange(marked, 1, marked.length);
  }
}
