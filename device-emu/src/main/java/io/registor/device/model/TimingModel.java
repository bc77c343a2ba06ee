package io.registor.device.model;

import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.SearchReport;
import io.registor.protocol.vendor.Stage;
import java.util.List;

/**
 * The modelled time of one search that has the drive to itself: a pure function of the profile, the
 * seed and the calls made. One thread owns it.
 */
public final class TimingModel {
  private final int pageBytes;
  private final int windowBytes;
  private final double engineNanosPerByte;
  private final double linkNanosPerByte;
  private final FlashArray flash;
  private final ReorderBuffer window;
  private long searchedBytes;
  private long linkBytes;
  private long stallCount;
  private long stallBytes;

  public TimingModel(Profile profile, long seed) {
    pageBytes = profile.get(Key.FLASH_PAGE_BYTES);
    windowBytes = profile.get(Key.REORDER_WINDOW_BYTES);
    engineNanosPerByte =
        1000.0 / profile.get(Key.ENGINE_CLOCK_MHZ) / profile.get(Key.ENGINE_BUS_BYTES);
    linkNanosPerByte = 1000.0 / profile.get(Key.LINK_MB_PER_S);
    flash = new FlashArray(profile, seed, windowBytes / pageBytes);
    window = new ReorderBuffer(flash, windowBytes / pageBytes);
  }

  /**
   * Runs the first {@code consumedBytes} of a stream's ranges through the engine. If that is not
   * all, the stream stopped early, and the flash has read up to a window more in vain.
   */
  public void search(List<ByteRange> ranges, long consumedBytes) {
    searchedBytes += consumedBytes;
    long toSearch = consumedBytes;
    long toWaste = consumedBytes == 0 ? 0 : windowBytes;
    for (ByteRange range : ranges) {
      long searched = Math.min(toSearch, range.lengthBytes());
      long wasted = Math.min(toWaste, range.lengthBytes() - searched);
      if (range.isHole()) {
        window.addHole(searched * engineNanosPerByte);
      } else {
        addPages(range.address(), searched, engineNanosPerByte, 0);
        addPages(range.address() + searched, wasted, 0, 0);
      }
      toSearch -= searched;
      toWaste -= wasted;
    }
  }

  /** Sends results or completions, once what came before them has been searched. */
  public void send(long bytes) {
    linkBytes += bytes;
    window.addResults(bytes * linkNanosPerByte);
  }

  /** Streams raw data to the host. */
  public void readAhead(long address, int bytes) {
    linkBytes += bytes;
    addPages(address, bytes, 0, linkNanosPerByte);
  }

  /** Reads raw data while all else waits. Its place among the other calls makes no difference. */
  public void readAndWait(int bytes) {
    stallCount++;
    stallBytes += bytes;
  }

  /** The cost of all calls so far. Asking changes nothing. */
  public SearchReport report() {
    double stalled = flash.idleReadNanos(stallCount, stallBytes) + stallBytes * linkNanosPerByte;
    return new SearchReport(
        searchedBytes, Math.round(window.finishNanos() + stalled), bottleneck());
  }

  private void addPages(long address, long bytes, double enginePerByte, double linkPerByte) {
    long end = address + bytes;
    for (long at = address, page = address / pageBytes; at < end; page++) {
      int count = (int) (Math.min(end, (page + 1) * pageBytes) - at);
      window.addPage(page, count, count * enginePerByte, count * linkPerByte);
      at += count;
    }
  }

  /** The stage with the most work, which bounds the time from below. */
  private Stage bottleneck() {
    Stage busiest = Stage.NONE;
    for (Stage stage : Stage.values()) {
      if (busyNanos(stage) > busyNanos(busiest)) {
        busiest = stage;
      }
    }
    return busiest;
  }

  private double busyNanos(Stage stage) {
    return switch (stage) {
      case NONE -> 0;
      case DIES -> flash.busiestDieNanos();
      case CHANNELS -> flash.busiestChannelNanos();
      case REORDER_BUFFER -> window.busyNanos();
      case ENGINE -> searchedBytes * engineNanosPerByte;
      case LINK -> (linkBytes + stallBytes) * linkNanosPerByte;
    };
  }
}
