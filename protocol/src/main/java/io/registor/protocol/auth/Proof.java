package io.registor.protocol.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.nvme.LittleEndian;

/** The response to a challenge, by which each side shows that it has a key. */
final class Proof {
  private final Hash hash;
  private final byte[] sharedSecret;
  private final int transaction;
  private final String host;
  private final String subsystem;

  Proof(Hash hash, byte[] sharedSecret, int transaction, String host, String subsystem) {
    this.hash = hash;
    this.sharedSecret = sharedSecret;
    this.transaction = transaction;
    this.host = host;
    this.subsystem = subsystem;
  }

  byte[] ofHost(KeyFile.Secret secret, byte[] challenge, int sequence) {
    return respond(secret.keyOf(host), challenge, sequence, "HostHost" + host + "\0" + subsystem);
  }

  byte[] ofDrive(KeyFile.Secret secret, byte[] challenge, int sequence) {
    return respond(
        secret.keyOf(subsystem), challenge, sequence, "Controller" + subsystem + "\0" + host);
  }

  private byte[] respond(byte[] key, byte[] challenge, int sequence, String names) {
    byte[] augmented =
        sharedSecret.length == 0 ? challenge : hash.mac(hash.digest(sharedSecret), challenge);
    // The last byte says that no secure channel follows.
    byte[] numbers = new byte[Integer.BYTES + Short.BYTES + 1];
    LittleEndian.putInt(numbers, 0, sequence);
    LittleEndian.putShort(numbers, Integer.BYTES, transaction);
    return hash.mac(key, augmented, numbers, names.getBytes(UTF_8));
  }
}
