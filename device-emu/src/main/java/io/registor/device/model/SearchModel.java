package io.registor.device.model;

import io.registor.device.ftl.FlashWork;
import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.engine.CycleLog;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.SearchMode;
import io.registor.protocol.vendor.SearchReport;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One search in a {@link DriveModel}. Its time is that for which it has a command in flight. One
 * thread makes its calls, but any may {@link #hold}.
 */
public final class SearchModel {
  private static final String ENGINE = "engine";

  private final DriveModel drive;
  private final Profile profile;
  private final SearchMode mode;

  /** Made when its first call is worked out. */
  private @Nullable Flow flow;

  private @Nullable Contest contest;

  /** Its window in the machine that runs in real time. */
  private @Nullable ReorderBuffer pacedWindow;

  /** A host that reads the same bytes instead, from a drive of its own. */
  private @Nullable CommandWindow rival;

  private @Nullable CycleLog cycles;
  private long searchedBytes;
  private long unpackedBytes;
  private long waitedReads;
  private long waitedBytes;

  SearchModel(DriveModel drive, SearchMode mode) {
    this.drive = drive;
    this.profile = drive.profile;
    this.mode = mode;
  }

  public void feed(FeedCost cost) {
    long bytes = cost.searchedBytes();
    searchedBytes += bytes;
    unpackedBytes += cost.unpackedBytes();
    cycles = cost.cycles();
    note(
        bytes + (long) cost.searched().size() * Identify.BLOCK_BYTES,
        () -> {
          flow().feed(cost);
          if (contest != null) {
            contest.alone.feed(cost);
          }
          cost.searched().forEach(this::readAsRival);
        });
  }

  /** Streams raw data to the host. */
  public void readAhead(long address, int bytes) {
    note(
        bytes,
        () -> {
          flow().commands().read(address, bytes);
          if (contest != null) {
            contest.alone.commands().read(address, bytes);
          }
          readAsRival(new ByteRange(address, bytes));
        });
  }

  /** Reads raw data while all else waits. Its place among the other calls makes no difference. */
  public void readAndWait(int bytes) {
    waitedReads++;
    waitedBytes += bytes;
  }

  /** On a paced drive, runs {@code complete} when a feed that starts now would be done. */
  public void hold(FeedCost cost, Runnable complete) {
    drive.hold(
        (pacer, at) -> {
          pacedWindow = pacedWindow == null ? pacer.newWindow() : pacedWindow;
          pacer.feed(at, pacedWindow, cost, complete);
        });
  }

  /** The same for a raw read. */
  public void holdRead(long address, int bytes, Runnable complete) {
    drive.hold(
        (pacer, at) -> pacer.run(at, BlockRequest.read(address, bytes), new FlashWork(), complete));
  }

  public boolean isPaced() {
    return drive.isPaced();
  }

  /** Lets the commands in flight finish. */
  public void finish() {
    synchronized (drive) {
      drive.catchUp();
      flow().commands().finish();
      if (rival != null) {
        rival.finish();
      }
      if (contest != null) {
        contest.finish();
      }
    }
  }

  /** The cost so far, which until {@link #finish} lacks what is left of the commands in flight. */
  public SearchReport report() {
    synchronized (drive) {
      drive.catchUp();
      return drawUpReport();
    }
  }

  /** The encoded spans so far. */
  public byte[] timeline() {
    synchronized (drive) {
      return flow().commands().account.timeline();
    }
  }

  /** What is in flight runs on, and delays other searches. */
  public void close() {
    if (drive.background != null) {
      synchronized (drive) {
        if (contest != null) {
          contest.stop();
        }
      }
    }
    drive.closeSearch();
  }

  private SearchReport drawUpReport() {
    CommandWindow commands = flow().commands();
    List<SearchReport.Stage> stages = new ArrayList<>(commands.account.stages());
    SearchReport.Stage busiest = busiest(stages);
    boolean waits = commands.wasFull() && busiest.busyNanos() < commands.elapsedNanos() / 2;
    String bottleneck = waits ? "latency" : busiest.name();
    List<SearchReport.Unit> units = new ArrayList<>();
    if (cycles != null) {
      List<SearchReport.Stage> inner = engineStages(cycles);
      bottleneck = bottleneck.equals(ENGINE) ? ENGINE + "." + cycles.limit() : bottleneck;
      stages.addAll(stages.size() - 1, inner);
      cycles
          .units()
          .forEach(unit -> units.add(new SearchReport.Unit(unit.tasks(), unit.busyCycles())));
    }
    return new SearchReport(
        searchedBytes,
        Math.round(commands.elapsedNanos() + waitedNanos()),
        rival == null ? 0 : Math.round(rival.elapsedNanos()),
        cycles == null ? 0 : cycles.cycles(),
        bottleneck,
        stages,
        units,
        contest == null ? null : contest.outcome(waitedNanos()),
        unpackedBytes);
  }

  /** A search that will ask is worked out as it goes, beside the real work. */
  private void note(long bytes, Runnable call) {
    drive.note(bytes, call);
    if (mode.compared()) {
      drive.catchUp();
    }
  }

  private Flow flow() {
    if (flow == null) {
      Account account = new Account(profile, mode.seed(), mode.traced());
      flow = new Flow(drive.machine(), account);
      if (drive.background != null) {
        contest = new Contest(drive, drive.background, mode.seed());
      }
    }
    return flow;
  }

  private void readAsRival(ByteRange range) {
    if (!mode.compared() || range.isHole()) {
      return;
    }
    if (rival == null) {
      rival = new CommandWindow(drive.idleMachine(), new Account(profile, mode.seed(), false));
    }
    for (long done = 0; done < range.lengthBytes(); done += Identify.MAX_TRANSFER_BYTES) {
      rival.read(
          range.address() + done,
          (int) Math.min(Identify.MAX_TRANSFER_BYTES, range.lengthBytes() - done));
    }
  }

  /** Each such read takes as long as it would on an idle drive. */
  private double waitedNanos() {
    double nanosPerByte =
        1000.0 / profile.get(Key.FLASH_CHANNEL_MB_PER_S) + 1000.0 / profile.get(Key.LINK_MB_PER_S);
    return waitedReads
            * ((double) profile.get(Key.FIRMWARE_READ_NS) + profile.get(Key.FLASH_READ_NS))
        + waitedBytes * nanosPerByte;
  }

  private List<SearchReport.Stage> engineStages(CycleLog log) {
    double nanos = 1000.0 / profile.get(Key.ENGINE_CLOCK_MHZ);
    return log.stages().stream()
        .map(
            stage ->
                Account.stage(
                    ENGINE + "." + stage.name(),
                    stage.busyCycles() * nanos,
                    stage.stalledCycles() * nanos))
        .toList();
  }

  /** The stage with the most work, which bounds the time from below. */
  private static SearchReport.Stage busiest(List<SearchReport.Stage> stages) {
    SearchReport.Stage busiest = new SearchReport.Stage(SearchReport.EMPTY.bottleneck(), 0, 0);
    for (SearchReport.Stage stage : stages) {
      busiest = stage.busyNanos() > busiest.busyNanos() ? stage : busiest;
    }
    return busiest;
  }
}
