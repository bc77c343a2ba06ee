package io.registor.protocol.auth;

import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.LittleEndian;
import java.io.IOException;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;

/** The host's side, on one queue. */
public final class Responder {
  /** Runs a command on that queue, and waits for it. */
  public interface Queue {
    void run(Command command, byte[] data) throws IOException;
  }

  private final SecureRandom random = new SecureRandom();
  private final int transaction = random.nextInt(1 << Short.SIZE);
  private final KeyFile keys;
  private final String host;
  private final String subsystem;
  private final Queue queue;

  public Responder(KeyFile keys, String host, String subsystem, Queue queue) {
    this.keys = keys;
    this.host = host;
    this.subsystem = subsystem;
    this.queue = queue;
  }

  public void authenticate() throws IOException {
    byte[] challenge = exchange(negotiation(), Message.CHALLENGE);
    Hash hash = Hash.of(challenge[Message.HASH]);
    Group group = Group.of(challenge[Message.GROUP]);
    BigInteger exponent = Group.newExponent(random);
    byte[] shared =
        hash == null || group == null
            ? null
            : group.sharedSecret(exponent, Message.publicValue(challenge, 1, hash));
    if (hash == null || group == null || shared == null) {
      throw new AuthenticationException("its challenge is malformed");
    }
    Proof proof = new Proof(hash, shared, transaction, host, subsystem);
    KeyFile.Secret drive = keys.drive;
    byte[] counter = new byte[hash.bytes()];
    int sequence = drive == null ? 0 : random.nextInt() | 1;
    if (drive != null) {
      random.nextBytes(counter);
    }
    byte[] response =
        proof.ofHost(
            keys.host,
            Message.value(challenge, 0, hash),
            LittleEndian.getInt(challenge, Message.SEQUENCE));
    byte[] reply =
        Message.of(Message.REPLY, transaction, response, counter, group.publicValue(exponent));
    reply[Message.HASH_BYTES] = (byte) hash.bytes();
    reply[Message.INCLUDED] = (byte) (drive == null ? 0 : 1);
    LittleEndian.putShort(reply, Message.VALUE_BYTES, group.bytes());
    LittleEndian.putInt(reply, Message.SEQUENCE, sequence);
    byte[] success = exchange(reply, Message.SUCCESS_1);
    if (drive != null) {
      if (!MessageDigest.isEqual(
          proof.ofDrive(drive, counter, sequence), Message.value(success, 0, hash))) {
        throw new AuthenticationException("it does not have the drive's key");
      }
      send(Message.of(Message.SUCCESS_2, transaction));
    }
  }

  private byte[] negotiation() {
    byte[] message =
        Arrays.copyOf(
            Message.of(Message.NEGOTIATE, transaction),
            Message.DESCRIPTORS + Message.DESCRIPTOR_BYTES);
    int at = Message.DESCRIPTORS;
    message[Message.DESCRIPTOR_COUNT] = 1;
    message[at] = 1;
    message[at + 2] = (byte) Hash.values().length;
    message[at + 3] = (byte) Group.values().length;
    for (Hash hash : Hash.values()) {
      message[at + Message.HASHES + hash.id - 1] = (byte) hash.id;
    }
    for (Group group : Group.values()) {
      message[at + Message.GROUPS + group.id] = (byte) group.id;
    }
    return message;
  }

  private byte[] exchange(byte[] message, int expected) throws IOException {
    send(message);
    byte[] answer = new byte[Message.MAX_BYTES];
    queue.run(Message.command(Message.RECEIVE, answer.length), answer);
    if (Message.kind(answer) != expected || Message.transaction(answer) != transaction) {
      throw new AuthenticationException(
          Message.kind(answer) == Message.FAILURE_1
              ? "authentication failed: it does not accept this key"
              : "its authentication is out of sequence");
    }
    return answer;
  }

  private void send(byte[] message) throws IOException {
    queue.run(Message.command(Message.SEND, message.length), message);
  }
}
