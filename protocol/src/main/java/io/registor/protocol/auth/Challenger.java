package io.registor.protocol.auth;

import io.registor.protocol.nvme.LittleEndian;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The drive's side, on one queue. After a failure it stays failed. One thread uses it. */
public final class Challenger {
  // Explanations of a failure.
  private static final int WRONG_KEY = 1;
  private static final int NO_PROTOCOL = 2;
  private static final int NO_SECURE_CHANNEL = 3;
  private static final int NO_HASH = 4;
  private static final int NO_GROUP = 5;
  private static final int WRONG_PAYLOAD = 6;
  private static final int WRONG_MESSAGE = 7;

  private static final SecureRandom RANDOM = new SecureRandom();

  private final KeyFile keys;
  private final String host;
  private final String subsystem;
  private Hash hash = Hash.SHA256;
  private Group group = Group.NONE;
  private BigInteger exponent = BigInteger.ZERO;
  private byte[] challenge = {};
  private byte[] answer = {};
  private int transaction;
  private int sequence;
  private int expected = Message.NEGOTIATE;
  private volatile boolean passed;
  private boolean failed;

  public Challenger(KeyFile keys, String host, String subsystem) {
    this.keys = keys;
    this.host = host;
    this.subsystem = subsystem;
  }

  /** Any thread may ask. A host that has passed may authenticate again, and must pass again. */
  public boolean hasPassed() {
    return passed;
  }

  public boolean hasFailed() {
    return failed;
  }

  /** Takes the data of an Authentication Send. */
  public void take(byte[] data) {
    byte[] message = Arrays.copyOf(data, Message.MAX_BYTES);
    transaction = expected == Message.NEGOTIATE ? Message.transaction(message) : transaction;
    if (failed
        || Message.kind(message) != expected
        || Message.transaction(message) != transaction) {
      fail(WRONG_MESSAGE);
    } else if (expected == Message.NEGOTIATE) {
      negotiate(message);
    } else if (expected == Message.REPLY) {
      check(message);
    } else {
      pass();
    }
  }

  /** Fills the data of an Authentication Receive. */
  public void give(byte[] target) {
    if (answer.length == 0 || answer.length > target.length) {
      fail(WRONG_MESSAGE);
    }
    Arrays.fill(target, (byte) 0);
    System.arraycopy(answer, 0, target, 0, Math.min(answer.length, target.length));
    answer = new byte[0];
  }

  private void negotiate(byte[] message) {
    int at = Message.DESCRIPTORS;
    int end =
        Math.min(
            message.length - Message.DESCRIPTOR_BYTES,
            at + (message[Message.DESCRIPTOR_COUNT] & 0xff) * Message.DESCRIPTOR_BYTES);
    while (at < end && message[at] != 1) {
      at += Message.DESCRIPTOR_BYTES;
    }
    if (at >= end || message[Message.SECURE_CHANNEL] != 0) {
      fail(at >= end ? NO_PROTOCOL : NO_SECURE_CHANNEL);
      return;
    }
    Hash anyHash = choose(message, at + Message.HASHES, message[at + 2], Hash::of, null);
    Group anyGroup = choose(message, at + Message.GROUPS, message[at + 3], Group::of, Group.NONE);
    if (anyHash == null || anyGroup == null) {
      fail(anyHash == null ? NO_HASH : NO_GROUP);
      return;
    }
    hash = anyHash;
    group = anyGroup;
    exponent = Group.newExponent(RANDOM);
    challenge = new byte[hash.bytes()];
    RANDOM.nextBytes(challenge);
    sequence = RANDOM.nextInt() | 1;
    answer = Message.of(Message.CHALLENGE, transaction, challenge, group.publicValue(exponent));
    answer[Message.HASH_BYTES] = (byte) hash.bytes();
    answer[Message.HASH] = (byte) hash.id;
    answer[Message.GROUP] = (byte) group.id;
    LittleEndian.putShort(answer, Message.VALUE_BYTES, group.bytes());
    LittleEndian.putInt(answer, Message.SEQUENCE, sequence);
    expected = Message.REPLY;
  }

  /** The first of a list that is known; {@code lastResort} only if there is no other. */
  private static <T> @Nullable T choose(
      byte[] message, int from, byte count, IntFunction<@Nullable T> byId, @Nullable T lastResort) {
    T chosen = null;
    for (int at = from; at < from + Math.min(count & 0xff, Message.MAX_LISTED); at++) {
      T offered = byId.apply(message[at]);
      chosen = offered != null && (chosen == null || chosen.equals(lastResort)) ? offered : chosen;
    }
    return chosen;
  }

  private void check(byte[] reply) {
    byte[] shared = group.sharedSecret(exponent, Message.publicValue(reply, 2, hash));
    boolean mutual = (reply[Message.INCLUDED] & 1) != 0;
    byte[] counter = Message.value(reply, 1, hash);
    if (shared == null
        || reply[Message.HASH_BYTES] != hash.bytes()
        || (mutual && Arrays.equals(counter, challenge))) {
      fail(WRONG_PAYLOAD);
      return;
    }
    Proof proof = new Proof(hash, shared, transaction, host, subsystem);
    KeyFile.Secret own = keys.drive;
    if (!MessageDigest.isEqual(
            proof.ofHost(keys.host, challenge, sequence), Message.value(reply, 0, hash))
        || (mutual && own == null)) {
      fail(WRONG_KEY);
      return;
    }
    answer =
        Message.of(
            Message.SUCCESS_1,
            transaction,
            mutual && own != null
                ? proof.ofDrive(own, counter, LittleEndian.getInt(reply, Message.SEQUENCE))
                : new byte[0]);
    answer[Message.HASH_BYTES] = (byte) hash.bytes();
    answer[Message.INCLUDED] = (byte) (mutual ? 1 : 0);
    expected = Message.SUCCESS_2;
    if (!mutual) {
      pass();
    }
  }

  private void pass() {
    passed = true;
    expected = Message.NEGOTIATE;
  }

  private void fail(int explanation) {
    failed = true;
    passed = false;
    answer = Message.of(Message.FAILURE_1, transaction);
    LittleEndian.putShort(answer, Message.HASH_BYTES, explanation << Byte.SIZE | 1);
  }
}
