package io.registor.fuzz;

import io.registor.fuzz.PduFuzzer.Stage;
import io.registor.protocol.auth.Message;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Fabrics;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.regex.Report;
import io.registor.protocol.tcp.Pdu;
import io.registor.protocol.tcp.PduType;
import io.registor.protocol.tcp.PduWriter;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.FeedEntry;
import io.registor.protocol.vendor.ReportPart;
import io.registor.protocol.vendor.SearchCommand;
import io.registor.protocol.vendor.SearchMode;
import io.registor.regex.Dialect;
import io.registor.regex.RegexOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** The seeds of {@link PduFuzzer}: what a host that means well would send. */
final class Conversations {
  private static final int BLOCK = Identify.BLOCK_BYTES;

  private final ByteArrayOutputStream seed = new ByteArrayOutputStream();

  @SuppressWarnings("EnumOrdinal") // The first byte of an input is that.
  private Conversations(Stage stage) {
    seed.write(stage.ordinal());
  }

  static List<byte[]> all() throws IOException {
    return List.of(
        discovery(0),
        discovery(Pdu.HEADER_DIGEST | Pdu.DATA_DIGEST),
        writeInPieces(),
        identification(),
        features(),
        blocks(),
        search("ada", new SearchMode(false, true, true, 1, true)),
        search("[a-z]", new SearchMode(true, true, false, 1)),
        rawReads(),
        authentication(0),
        authentication(1),
        challenge());
  }

  private static byte[] discovery(int digests) throws IOException {
    Conversations host = new Conversations(Stage.BYTES_TO_NEW_CONNECTION);
    PduWriter out = new PduWriter(host.seed);
    out.write(Pdu.initialisation(PduType.INIT_REQUEST, digests, 0));
    out.agree(digests, 8);
    Fabrics.Connect connect = HostQueue.connection(Fabrics.DISCOVERY_NQN, 0);
    byte[] data = connect.data();
    out.write(
        Pdu.of(connect.command().withDataInCapsule().address(1, data.length)),
        data,
        0,
        data.length);
    out.write(Pdu.of(Fabrics.setProperty(Fabrics.CONFIGURATION, Fabrics.ENABLED)));
    out.write(Pdu.of(Command.log(0x70, 0, 2048).address(2, 2048)));
    out.flush();
    return host.seed.toByteArray();
  }

  private static byte[] writeInPieces() throws IOException {
    Conversations host = new Conversations(Stage.BYTES_TO_IO_QUEUE);
    PduWriter out = new PduWriter(host.seed);
    out.write(Pdu.of(Command.read(0, 1).address(1, BLOCK)));
    out.write(Pdu.of(Command.of(Command.DATASET_MANAGEMENT).setDword(11, 4).address(2, 16)));
    for (int offset = 0; offset < 16; offset += 8) {
      out.write(Pdu.transfer(PduType.HOST_DATA, 2, 1, offset, 8, offset > 0), new byte[8], 0, 8);
    }
    out.flush();
    return host.seed.toByteArray();
  }

  private static byte[] identification() {
    return new Conversations(Stage.ADMIN_COMMANDS)
        .ask(Command.identify(Command.IDENTIFY_CONTROLLER), BLOCK)
        .ask(Command.identify(Command.IDENTIFY_NAMESPACE), BLOCK)
        .ask(Command.log(2, 0, 512), 512)
        .send(Fabrics.getProperty(Fabrics.CAPABILITIES))
        .done();
  }

  private static byte[] features() {
    return new Conversations(Stage.ADMIN_COMMANDS)
        .send(Command.of(Command.SET_FEATURES).setDword(10, 7).setDword(11, 0x10001))
        .send(Command.of(Command.GET_FEATURES).setDword(10, 6))
        .send(Command.of(Command.KEEP_ALIVE))
        .send(Command.of(Command.ABORT))
        .send(Fabrics.setProperty(Fabrics.CONFIGURATION, 1 << 14))
        .done();
  }

  private static byte[] blocks() {
    byte[] range = new byte[16];
    range[4] = 1;
    return new Conversations(Stage.IO_COMMANDS)
        .ask(Command.read(1, 2), 2 * BLOCK)
        .ask(Command.write(7, 1, true), BLOCK)
        .send(Command.of(Command.WRITE_ZEROES))
        .send(Command.of(Command.DATASET_MANAGEMENT).setDword(11, 4), range)
        .send(Command.of(Command.FLUSH))
        .done();
  }

  private static byte[] search(String pattern, SearchMode mode) {
    byte[] program =
        Programs.regex(pattern, RegexOptions.of(Dialect.PERL, false), Report.ALL_MATCHES).bytes();
    List<ByteRange> ranges = List.of(new ByteRange(0, 70), new ByteRange(-1, 9));
    List<FeedEntry> feed =
        List.of(new FeedEntry(0, 0, ranges, false), new FeedEntry(1, 0, List.of(), true));
    return new Conversations(Stage.IO_COMMANDS)
        .send(SearchCommand.keep(7))
        .send(SearchCommand.program(SearchCommand.NEW_SEARCH, program.length, 0, mode), program)
        .send(SearchCommand.feed(1, 0, 0), FeedEntry.encode(feed))
        .ask(SearchCommand.fetch(1, 0, 0), 4)
        .send(SearchCommand.nextBatch(1, 0, 16))
        .send(SearchCommand.report(1, 1, ReportPart.FINAL, 0))
        .send(SearchCommand.close(1, 0))
        .done();
  }

  private static byte[] rawReads() {
    return new Conversations(Stage.IO_COMMANDS)
        .send(SearchCommand.openRaw(new SearchMode(false, true, true, 1)))
        .ask(SearchCommand.syncDataRead(1, 0), 100)
        .ask(SearchCommand.asyncDataRead(1, BLOCK), BLOCK)
        .send(SearchCommand.report(1, 0, ReportPart.TIMELINE, 0))
        .ask(SearchCommand.report(1, 0, ReportPart.TIMELINE, 0), 8)
        .done();
  }

  /** With SHA-256, and no Diffie-Hellman group or the smallest. */
  private static byte[] authentication(int group) {
    byte[] negotiation = Arrays.copyOf(new byte[] {0, 0, 0, 0, 0, 0, 0, 1, 1, 0, 1, 1, 1}, 72);
    negotiation[42] = (byte) group;
    byte[] reply = message(2, 64 + 256 * group);
    reply[11] = (byte) group;
    return new Conversations(Stage.COMMANDS_WITHOUT_KEY)
        .send(Message.command(Message.SEND, negotiation.length), negotiation)
        .ask(Message.command(Message.RECEIVE, BLOCK), BLOCK)
        .send(Message.command(Message.SEND, reply.length), reply)
        .ask(Message.command(Message.RECEIVE, BLOCK), BLOCK)
        .send(Fabrics.getProperty(Fabrics.STATUS))
        .done();
  }

  private static byte[] challenge() {
    Conversations drive = new Conversations(Stage.CHALLENGE_TO_HOST);
    drive.seed.writeBytes(message(1, 32));
    drive.seed.writeBytes(message(3, 48));
    return drive.done();
  }

  private static byte[] message(int type, int valueBytes) {
    byte[] message =
        Arrays.copyOf(new byte[] {1, (byte) type, 0, 0, 0, 0, 32, 0, 1}, 16 + valueBytes);
    Arrays.fill(message, 16, message.length, (byte) 7);
    return message;
  }

  /** A command whose data travels apart from it. */
  private Conversations ask(Command command, int dataBytes) {
    return send(command.address(0, dataBytes));
  }

  private Conversations send(Command command, byte... data) {
    byte[] framed = new byte[Command.BYTES + Short.BYTES + data.length];
    ByteBuffer.wrap(framed).put(command.bytes()).putShort((short) data.length).put(data);
    seed.writeBytes(framed);
    return this;
  }

  private byte[] done() {
    return seed.toByteArray();
  }
}
