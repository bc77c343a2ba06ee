package io.registor.device;

import static io.registor.device.Request.NO_DATA;
import static io.registor.protocol.nvme.Status.ABORTED;
import static io.registor.protocol.nvme.Status.ENGINE_BUSY;
import static io.registor.protocol.nvme.Status.INVALID_DATA_LENGTH;
import static io.registor.protocol.nvme.Status.INVALID_FIELD;
import static io.registor.protocol.nvme.Status.INVALID_NAMESPACE;
import static io.registor.protocol.nvme.Status.INVALID_OPCODE;
import static io.registor.protocol.nvme.Status.INVALID_PROGRAM;
import static io.registor.protocol.nvme.Status.LBA_OUT_OF_RANGE;
import static io.registor.protocol.nvme.Status.LIMIT_EXCEEDED;
import static io.registor.protocol.nvme.Status.PROGRAM_TOO_LARGE;
import static io.registor.protocol.nvme.Status.SEQUENCE_ERROR;
import static io.registor.protocol.nvme.Status.SUCCESS;
import static io.registor.protocol.nvme.Status.UNKNOWN_SEARCH;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.device.media.Media;
import io.registor.device.profile.Profile;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Completion;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.FeedEntry;
import io.registor.protocol.vendor.ReportPart;
import io.registor.protocol.vendor.SearchCommand;
import io.registor.protocol.vendor.SearchMode;
import io.registor.protocol.vendor.SearchReport;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The drive as a host sees it, one command at a time. */
@Timeout(60)
class DriveTest {
  private static final byte[] PROGRAM = ProgramImage.of(99, new byte[4]).bytes();
  private static final SearchMode MODE = new SearchMode(false, true, false, 1);
  private static final List<String> SETTINGS =
      List.of(
          "engine.searches=1",
          "engine.slice_bytes=4",
          "engine.result_buffer_bytes=8",
          "feed.bytes=100",
          "feed.in_flight=2");

  /** Two blocks, whose every byte is the low byte of its address. */
  private static final class CountingMedia implements Media {
    @Override
    public long capacityBytes() {
      return 8192;
    }

    @Override
    public void read(long address, byte[] target, int from, int length) {
      for (int i = 0; i < length; i++) {
        target[from + i] = (byte) (address + i);
      }
    }
  }

  private final AtomicLong clock = new AtomicLong();
  private final SearchRuntime runtime = new SearchRuntime(2, 1 << 20);
  private final Drive drive =
      Drive.start(
          new DriveParts(
              Profile.of("default", SETTINGS),
              new CountingMedia(),
              runtime,
              image -> new EchoEngine(),
              clock::get));
  private QueuePair queue = drive.openIoQueue();

  @AfterEach
  void close() {
    drive.close();
    runtime.close();
  }

  @Test
  void entriesAndIdentifyHaveTheSpecificationsLayout() throws Exception {
    Command read = Command.read(1, 1);
    byte[] data = new byte[4096];
    Completion completion = run(read, data);
    assertThat(hex(read.bytes()))
        .isEqualTo(
            "0240341201000000" + "00".repeat(24) + "001000000000005a" + "01" + "00".repeat(23));
    assertThat(hex(completion.bytes())).isEqualTo("0000000000000000ffff010034120000");
    assertThat(data).startsWith(0, 1, 2).endsWith(254, 255);
    assertThat(hex(run(Command.read(2, 1), data).bytes())).endsWith("34120081");

    queue = drive.openAdminQueue();
    succeed(Command.identify(Command.IDENTIFY_CONTROLLER), data);
    assertThat(new byte[] {data[77], data[512], data[513]}).containsExactly(8, 0x66, 0x44);
    assertThat(new String(data, 3072, 8, StandardCharsets.US_ASCII)).isEqualTo("REGISTOR");
    succeed(Command.identify(Command.IDENTIFY_NAMESPACE), data);
    assertThat(new byte[] {data[0], data[8], data[130]}).containsExactly(2, 2, 12);
  }

  @Test
  void resultsOverflowAndEachBatchCanBeFetchedAgain() throws Exception {
    int id = open();
    byte[] feed = feed(0, true, new ByteRange(7, 3), new ByteRange(ByteRange.HOLE, 2));
    assertThat(succeed(SearchCommand.feed(id, 0, 0), feed)).isEqualTo(0x80000009);
    for (int repeat = 0; repeat < 2; repeat++) {
      assertThat(fetch(id, 0, 9)).isEqualTo("010100" + "100407080900");
    }
    refuse(SearchCommand.fetch(id, 0, 1), new byte[9], INVALID_FIELD);
    refuse(SearchCommand.report(id, 1, ReportPart.SO_FAR, 0), NO_DATA, SEQUENCE_ERROR);
    assertThat(succeed(SearchCommand.nextBatch(id, 0, 9), NO_DATA)).isEqualTo(6);
    assertThat(fetch(id, 9, 6)).isEqualTo("100100" + "020105");
    refuse(SearchCommand.nextBatch(id, 0, 15), NO_DATA, SEQUENCE_ERROR);

    Command last = SearchCommand.report(id, 1, ReportPart.FINAL, 0);
    refuse(last, new byte[1], SEQUENCE_ERROR);
    byte[] report = new byte[succeed(last, NO_DATA)];
    succeed(last, report);
    assertThat(SearchReport.decode(report).searchedBytes()).isEqualTo(5);
    refuse(SearchCommand.feed(id, 1, 1), feed, SEQUENCE_ERROR);
    refuse(SearchCommand.report(id, 1, ReportPart.TIMELINE, 0), NO_DATA, INVALID_FIELD);
    succeed(SearchCommand.close(id, 1), NO_DATA);
    refuse(SearchCommand.fetch(id, 0, 9), new byte[6], UNKNOWN_SEARCH);
  }

  @Test
  void wrongFieldsGetAStatusAndHarmNothing() throws Exception {
    refuse(Command.of(0xfc), NO_DATA, INVALID_OPCODE);
    refuse(Command.read(0, 1).setDword(1, 2), new byte[4096], INVALID_NAMESPACE);
    refuse(Command.read(0, 2), new byte[4096], INVALID_DATA_LENGTH);
    refuse(SearchCommand.openRaw(MODE).setDword(3, 1), NO_DATA, INVALID_FIELD);
    refuse(SearchCommand.openRaw(MODE).setDword(13, 16), NO_DATA, INVALID_FIELD);
    refuse(
        SearchCommand.program(0, PROGRAM.length, 0, new SearchMode(true, false, false, 1)),
        PROGRAM,
        Status.NO_CYCLE_MODEL);
    refuse(SearchCommand.program(0, 20, 0, MODE), new byte[20], INVALID_PROGRAM);
    refuse(SearchCommand.program(0, 20, 1, MODE), new byte[19], SEQUENCE_ERROR);
    refuse(SearchCommand.program(0, Integer.MAX_VALUE, 0, MODE), PROGRAM, PROGRAM_TOO_LARGE);
    int id = open();
    ByteRange one = new ByteRange(0, 1);
    refuse(SearchCommand.feed(id, 1, 0), feed(0, true, one), SEQUENCE_ERROR);
    refuse(SearchCommand.feed(id, 0, 0), feed(1, true, one), SEQUENCE_ERROR);
    refuse(SearchCommand.feed(id, 0, 0), new byte[15], INVALID_DATA_LENGTH);
    refuse(SearchCommand.feed(id, 0, 0), feed(0, true, new ByteRange(8191, 2)), LBA_OUT_OF_RANGE);
    refuse(SearchCommand.feed(id, 0, 0), feed(0, true, new ByteRange(0, 101)), LIMIT_EXCEEDED);
    refuse(SearchCommand.syncDataRead(id, 8192), new byte[1], LBA_OUT_OF_RANGE);
    succeed(SearchCommand.feed(id, 0, 0), feed(0, false, one));
    succeed(SearchCommand.feed(id, 1, 0), feed(1, false, one));
    refuse(SearchCommand.feed(id, 2, 0), feed(2, true, one), LIMIT_EXCEEDED);
    succeed(SearchCommand.feed(id, 2, 1), feed(2, true, one));
  }

  @Test
  void anIdleSearchExpiresWhenItsPlaceIsNeeded() throws Exception {
    int idle = open();
    clock.set(TimeUnit.SECONDS.toNanos(299));
    refuse(SearchCommand.program(0, PROGRAM.length, 0, MODE), PROGRAM, ENGINE_BUSY);
    clock.set(TimeUnit.SECONDS.toNanos(300));
    open();
    refuse(SearchCommand.report(idle, 0, ReportPart.SO_FAR, 0), NO_DATA, UNKNOWN_SEARCH);
    drive.close();
    refuse(SearchCommand.openRaw(MODE), NO_DATA, ABORTED);
  }

  private int open() throws InterruptedException {
    return succeed(SearchCommand.program(0, PROGRAM.length, 0, MODE), PROGRAM);
  }

  private String fetch(int id, int offset, int length) throws InterruptedException {
    byte[] data = new byte[length];
    succeed(SearchCommand.fetch(id, 0, offset), data);
    return hex(data);
  }

  private int succeed(Command command, byte[] data) throws InterruptedException {
    Completion completion = run(command, data);
    assertThat(completion.status()).isEqualTo(SUCCESS);
    return completion.result();
  }

  private void refuse(Command command, byte[] data, Status status) throws InterruptedException {
    assertThat(run(command, data).status()).isEqualTo(status);
  }

  private Completion run(Command command, byte[] data) throws InterruptedException {
    Completion completion = new Completion();
    queue.submit(command.address(0x1234, data.length), data);
    while (!queue.poll(completion)) {
      queue.awaitMoreThan(queue.polledCount());
    }
    return completion;
  }

  private static byte[] feed(long offset, boolean last, ByteRange... ranges) {
    return FeedEntry.encode(List.of(new FeedEntry(0, offset, List.of(ranges), last)));
  }

  private static String hex(byte[] bytes) {
    return HexFormat.of().formatHex(bytes);
  }
}
