package io.registor.protocol.auth;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** The hash functions, whose ids count from 1. */
enum Hash {
  SHA256(1, 256),
  SHA384(2, 384),
  SHA512(3, 512);

  final int id;
  private final int bits;

  Hash(int id, int bits) {
    this.id = id;
    this.bits = bits;
  }

  static @Nullable Hash of(int id) {
    return id >= 1 && id <= values().length ? values()[id - 1] : null;
  }

  int bytes() {
    return bits / Byte.SIZE;
  }

  byte[] digest(byte[] data) {
    try {
      return MessageDigest.getInstance("SHA-" + bits).digest(data);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  byte[] mac(byte[] key, byte[]... parts) {
    try {
      Mac mac = Mac.getInstance("HmacSHA" + bits);
      mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
      for (byte[] part : parts) {
        mac.update(part);
      }
      return mac.doFinal();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
