package io.registor.device.model;

import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.protocol.vendor.SearchMode;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * The modelled time of a drive: a pure function of its profile and of the calls made, in their
 * order. Searches that are open together, and ordinary reads among them, compete for dies,
 * channels, engine and link. A search that opens alone finds the drive idle. One thread owns the
 * model.
 *
 * <p>Calls are noted, and worked out only when a report is asked for or many have piled up. So a
 * search that nobody asks about costs next to nothing.
 */
public final class DriveModel {
  /** Working this much off holds up the controller for some tens of milliseconds. */
  private static final long MAX_BACKLOG_PAGES = 1 << 16;

  final Profile profile;
  private final ArrayDeque<Runnable> backlog = new ArrayDeque<>();
  private long backlogPages;
  private int openSearches;

  /** The ordinary reads, on the machine that all share. Replaced when that is known to be idle. */
  private @Nullable CommandWindow reads;

  public DriveModel(Profile profile) {
    this.profile = profile;
  }

  public SearchModel open(SearchMode mode) {
    if (openSearches++ == 0) {
      backlog.clear();
      backlogPages = 0;
      reads = null;
    }
    return new SearchModel(this, mode);
  }

  /** An ordinary Read. */
  public void read(long address, int bytes) {
    if (openSearches > 0) {
      note(bytes, () -> reads().read(address, bytes));
    }
  }

  Machine machine() {
    return reads().machine;
  }

  void note(long bytes, Runnable call) {
    backlog.add(call);
    backlogPages += 1 + bytes / profile.get(Key.FLASH_PAGE_BYTES);
    if (backlogPages > MAX_BACKLOG_PAGES) {
      catchUp();
    }
  }

  void catchUp() {
    while (!backlog.isEmpty()) {
      backlog.removeFirst().run();
    }
    backlogPages = 0;
  }

  void closeSearch() {
    openSearches--;
  }

  private CommandWindow reads() {
    if (reads == null) {
      reads = new CommandWindow(new Machine(profile), new Account(profile, 0, false));
    }
    return reads;
  }
}
