package io.registor.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.device.tcp.Admission;
import io.registor.protocol.auth.KeyFile;
import io.registor.protocol.auth.Message;
import io.registor.protocol.auth.Responder;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Status;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.Set;
import java.util.zip.CRC32;

/** What crosses the network. The first byte of an input chooses its {@link Stage}. */
public final class PduFuzzer {
  /**
   * Where an input goes. Commands are each 64 bytes, the length of their data in 16 bits, and that
   * data; they are framed rightly, and each must be answered.
   */
  enum Stage {
    BYTES_TO_NEW_CONNECTION,
    BYTES_TO_IO_QUEUE,
    ADMIN_COMMANDS,
    IO_COMMANDS,
    /** To a target that wants a key which the fuzzer lacks, so nothing else may succeed. */
    COMMANDS_WITHOUT_KEY,
    /** What a drive answers to our own client's authentication. */
    CHALLENGE_TO_HOST
  }

  private static final KeyFile KEYS = keys();

  private PduFuzzer() {}

  public static void fuzzerInitialize(String[] arguments) throws IOException {
    Corpus.of(arguments).seed(Conversations.all());
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length == 0) {
      return;
    }
    Stage stage = Stage.values()[(input[0] & 0xff) % Stage.values().length];
    byte[] rest = Arrays.copyOfRange(input, 1, input.length);
    if (stage == Stage.CHALLENGE_TO_HOST) {
      challengeHost(rest);
      return;
    }
    boolean locked = stage == Stage.COMMANDS_WITHOUT_KEY;
    try (LoopbackDrive drive =
            new LoopbackDrive(locked ? new Admission(KEYS, Set.of()) : Admission.OPEN);
        HostQueue admin = new HostQueue(drive.target)) {
      if (stage == Stage.BYTES_TO_NEW_CONNECTION) {
        admin.pour(rest);
        return;
      }
      admin.connect(0);
      if (!locked) {
        admin.enable();
      }
      if (locked || stage == Stage.ADMIN_COMMANDS) {
        runCommands(admin, rest, locked);
        return;
      }
      try (HostQueue io = new HostQueue(drive.target)) {
        io.connect(1);
        if (stage == Stage.IO_COMMANDS) {
          runCommands(io, rest, false);
        } else {
          io.pour(rest);
        }
      }
    }
  }

  private static void runCommands(HostQueue queue, byte[] commands, boolean locked)
      throws IOException {
    ByteBuffer rest = ByteBuffer.wrap(commands);
    while (rest.remaining() >= Command.BYTES + Short.BYTES) {
      Command command = new Command(take(rest, Command.BYTES));
      Status status = queue.run(command, take(rest, rest.getChar()));
      Oracle.require(
          !locked || status != Status.SUCCESS || Message.isCarriedBy(command),
          "a command succeeded without the key");
    }
  }

  private static byte[] take(ByteBuffer source, int length) {
    byte[] bytes = new byte[Math.min(length, source.remaining())];
    source.get(bytes);
    return bytes;
  }

  /** The input is the challenge, and its last 64 bytes the next answer too. */
  private static void challengeHost(byte[] input) {
    ByteBuffer answers = ByteBuffer.wrap(input);
    byte[] transaction = new byte[Short.BYTES];
    Responder.Queue drive =
        (command, data) -> {
          // The transaction is random, so it is copied into each answer.
          if (command.movesDataToHost()) {
            ByteBuffer.wrap(data).put(take(answers, data.length)).put(4, transaction);
            answers.position(Math.max(0, input.length - 64));
          } else {
            ByteBuffer.wrap(data).get(4, transaction);
          }
        };
    try {
      new Responder(KEYS, "host", "drive", drive).authenticate();
    } catch (IOException e) {
      Oracle.requireDeliberate(e);
      return;
    }
    throw new AssertionError("a drive without its key was believed");
  }

  /** Two keys, so that each side must prove itself. */
  private static KeyFile keys() {
    byte[] secret = "the fuzzer's target's own secret".getBytes(UTF_8);
    CRC32 crc = new CRC32();
    crc.update(secret);
    byte[] checked = Arrays.copyOf(secret, secret.length + Integer.BYTES);
    ByteBuffer.wrap(checked)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(secret.length, (int) crc.getValue());
    String line = "DHHC-1:01:" + Base64.getEncoder().encodeToString(checked) + ":\n";
    try {
      return KeyFile.parse(line.repeat(2).getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
