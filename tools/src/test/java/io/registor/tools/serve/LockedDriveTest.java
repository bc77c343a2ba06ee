package io.registor.tools.serve;

import static io.registor.protocol.nvme.Fabrics.Connect.ANY_CONTROLLER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.device.store.StoredDrive;
import io.registor.protocol.auth.AuthenticationException;
import io.registor.protocol.auth.KeyFile;
import io.registor.protocol.auth.Message;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Fabrics;
import io.registor.protocol.nvme.Status;
import io.registor.tools.Main;
import io.registor.tools.Run;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.Streams;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Tries every opcode on a stored drive that {@code serve} has been told to guard. */
@Timeout(60)
class LockedDriveTest {
  private static final String FRIEND = "nqn.2026-01.test:friend";
  private static final String KEY = AdmissionTest.key(1, 32, 1);
  private static final String WRONG_KEY = AdmissionTest.key(2, 32, 1);
  private static final int BLOCK_BYTES = 4096;
  private static final int EFFECTS_LOG = 5;

  @TempDir Path folder;
  private final List<HostQueue> queues = new ArrayList<>();
  private final ByteArrayOutputStream log = new ByteArrayOutputStream();
  private Thread daemon;
  private int port;
  private String subsystem;

  @BeforeEach
  void createDrive() throws IOException {
    Files.writeString(folder.resolve("key"), KEY);
    assertThat(Run.in(folder, "drive", "create", "drive", "--size", "1M").status()).isZero();
    try (StoredDrive drive = StoredDrive.open(folder.resolve("drive"), true)) {
      drive.image().write(0, block());
      subsystem = Fabrics.UUID_NQN_PREFIX + drive.description().id();
    }
  }

  @AfterEach
  void stop() throws IOException, InterruptedException {
    for (HostQueue queue : queues) {
      queue.close();
    }
    daemon.interrupt();
    daemon.join();
  }

  @Test
  void onlyAListedHostWithTheKeyCanDoAnything() throws Exception {
    byte[] before = Files.readAllBytes(folder.resolve("drive/image"));
    serve("--key-file", "key", "--allow-host", FRIEND);
    HostQueue admin = open(FRIEND);
    int controller = admin.connect(0, ANY_CONTROLLER).result() & 0xffff;
    admin.authenticate(keys(KEY));
    admin.enable();

    // The I/O queues join the controller of a host that has been let in.
    for (int queue = 0; queue < 2; queue++) {
      int joined = queue == 0 ? ANY_CONTROLLER : controller;
      HostQueue keyless = open(FRIEND);
      assertThat(keyless.connect(queue, joined).result() & ~0xffff).isEqualTo(Message.REQUIRED);
      assertRefusesAll(keyless, Status.AUTHENTICATION_REQUIRED);

      HostQueue mistaken = open(FRIEND);
      mistaken.connect(2 * queue, joined);
      for (String key : List.of(WRONG_KEY, KEY)) {
        assertThatThrownBy(() -> mistaken.authenticate(keys(key)))
            .isInstanceOf(AuthenticationException.class);
      }
      assertRefusesAll(mistaken, Status.AUTHENTICATION_REQUIRED);

      HostQueue unlisted = open("nqn.2026-01.test:stranger");
      assertThat(unlisted.connect(3 * queue, joined).status()).isEqualTo(Status.HOST_NOT_ALLOWED);
      assertThatThrownBy(() -> unlisted.authenticate(keys(KEY))).isInstanceOf(IOException.class);
      assertRefusesAll(unlisted, Status.SEQUENCE_ERROR);
    }
    assertThat(folder.resolve("drive/image")).hasBinaryContent(before);

    HostQueue io = open(FRIEND);
    io.connect(4, controller);
    io.authenticate(keys(KEY));
    assertThat(firstBlock(io)).isEqualTo(block());
    io.require(Command.write(0, 1, true), new byte[BLOCK_BYTES]);
    assertThat(firstBlock(io)).containsOnly(0);
    assertThat(log.toString(UTF_8)).contains("failed to authenticate").doesNotContain("DHHC");
  }

  @Test
  void readOnlyRefusesEveryCommandThatChangesBlocks() throws Exception {
    Map<Path, ByteBuffer> before = files();
    serve("--read-only");
    HostQueue admin = open(FRIEND);
    int controller = admin.connect(0, ANY_CONTROLLER).result();
    admin.enable();
    HostQueue io = open(FRIEND);
    io.connect(1, controller);
    byte[] effects = new byte[BLOCK_BYTES];
    admin.require(Command.log(EFFECTS_LOG, 0, effects.length), effects);
    byte[] namespace = new byte[BLOCK_BYTES];
    admin.require(Command.identify(Command.IDENTIFY_NAMESPACE), namespace);

    List<Integer> refused = new ArrayList<>();
    for (int opcode = 0; opcode < 256; opcode++) {
      if (opcode != Command.EVENT_REQUEST) {
        admin.run(onFirstBlock(opcode), new byte[BLOCK_BYTES]);
      }
      if (io.run(onFirstBlock(opcode), new byte[BLOCK_BYTES]).status() == Status.WRITE_PROTECTED) {
        refused.add(opcode);
      }
    }

    assertThat(refused)
        .containsExactly(Command.WRITE, Command.WRITE_ZEROES, Command.DATASET_MANAGEMENT)
        .as("those that the effects log says may change blocks")
        .isEqualTo(
            IntStream.range(0, 256)
                .filter(op -> (effects[1024 + 4 * op] & 2) != 0)
                .boxed()
                .toList());
    assertThat(namespace[99]).as("NSATTR, write protected").isEqualTo((byte) 1);
    assertThat(firstBlock(io)).isEqualTo(block());
    stop();
    assertThat(files()).isEqualTo(before);
  }

  private static void assertRefusesAll(HostQueue queue, Status refusal) throws IOException {
    List<Command> commands = new ArrayList<>();
    commands.add(Fabrics.getProperty(Fabrics.CAPABILITIES));
    commands.add(Fabrics.setProperty(Fabrics.CONFIGURATION, Fabrics.ENABLED));
    IntStream.range(0, 256)
        .filter(opcode -> opcode != Command.FABRICS)
        .forEach(opcode -> commands.add(onFirstBlock(opcode)));
    for (Command command : commands) {
      byte[] data = new byte[BLOCK_BYTES];
      assertThat(queue.run(command, data).status()).as("%02x", command.opcode()).isEqualTo(refusal);
      assertThat(data).isEqualTo(new byte[BLOCK_BYTES]);
    }
  }

  /** All its arguments are zero, but for the bit that has Dataset Management deallocate. */
  private static Command onFirstBlock(int opcode) {
    return Command.of(opcode).setDword(11, opcode == Command.DATASET_MANAGEMENT ? 4 : 0);
  }

  private static byte[] firstBlock(HostQueue io) throws IOException {
    byte[] data = new byte[BLOCK_BYTES];
    io.require(Command.read(0, 1), data);
    return data;
  }

  private static byte[] block() {
    return Arrays.copyOf("private\n".getBytes(UTF_8), BLOCK_BYTES);
  }

  private static KeyFile keys(String text) throws IOException {
    return KeyFile.parse(text.getBytes(UTF_8));
  }

  private Map<Path, ByteBuffer> files() throws IOException {
    Map<Path, ByteBuffer> contents = new HashMap<>();
    try (Stream<Path> store = Files.list(folder.resolve("drive/store"))) {
      for (Path file : Stream.concat(store, Stream.of(folder.resolve("drive/image"))).toList()) {
        contents.put(file, ByteBuffer.wrap(Files.readAllBytes(file)));
      }
    }
    return contents;
  }

  private HostQueue open(String host) throws IOException {
    queues.add(new HostQueue(port, host, subsystem));
    return queues.getLast();
  }

  private void serve(String... options) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("serve", "drive", "--listen", "127.0.0.1:0"));
    arguments.addAll(List.of(options));
    PipedInputStream printed = new PipedInputStream();
    Streams streams =
        Streams.of(InputStream.nullInputStream(), new PipedOutputStream(printed), log);
    daemon =
        Thread.ofPlatform()
            .start(() -> Main.run(Invocation.of(arguments, streams, folder, Run.UTF8)));
    String line = new BufferedReader(new InputStreamReader(printed, UTF_8)).readLine();
    port = Integer.parseInt(line.substring(line.lastIndexOf(':') + 1));
  }
}
