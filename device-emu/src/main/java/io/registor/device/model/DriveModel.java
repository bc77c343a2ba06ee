package io.registor.device.model;

import static java.util.Objects.requireNonNull;

import io.registor.device.ftl.FlashWork;
import io.registor.device.ftl.Ftl;
import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.protocol.nvme.Health;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.vendor.SearchMode;
import java.util.ArrayDeque;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The modelled time of a drive: a pure function of its profile, its flash's state and the calls
 * made, in their order. Searches that are open together, and ordinary commands among them, compete
 * for dies, channels, engine and link. A search that opens alone finds the drive idle.
 *
 * <p>Calls are noted in a backlog, whose lock is only ever held for a moment. They are worked out
 * under this object's lock: by a search that asks for a report or has piled up many, and otherwise
 * by a thread that lives while ordinary commands come. So a search that nobody asks about costs
 * next to nothing, and a read waits for no other command. Thread-safe.
 */
public final class DriveModel {
  /** Working this much off holds up the controller for some tens of milliseconds. */
  private static final long MAX_BACKLOG_PAGES = 1 << 16;

  /** Reads stop to help only if the model's thread cannot keep up at all. */
  private static final long MAX_BACKLOG_PAGES_FOR_READS = 1 << 20;

  /** Unpaced, the thread looks this often, which is cheaper than a wake-up for each command. */
  private static final long NAP_NANOS = 10_000_000;

  /** How long a change may wait to be saved, and the thread for more work. */
  private static final long SAVE_NANOS = 1_000_000_000;

  /** A call that must be worked out even if no search is left to ask. */
  private interface Lasting extends Runnable {}

  final Profile profile;
  final @Nullable Background background;
  private final @Nullable Ftl ftl;
  private final @Nullable Pacer pacer;

  // The backlog's lock guards these.
  private final ArrayDeque<Runnable> backlog = new ArrayDeque<>();
  private long backlogPages;
  private @Nullable Thread thread;

  private volatile int openSearches;

  /**
   * The ordinary commands, on the machine that all share. Replaced when that is known to be idle.
   */
  private @Nullable CommandWindow ordinary;

  private boolean unsaved;
  private boolean stopped;

  /** For data that lies at its own addresses, and is only read. */
  public DriveModel(Profile profile) {
    this(profile, null, false, null);
  }

  /**
   * From now on only the model may use the translation layer, until it is stopped.
   *
   * @param paced whether completions are held until their modelled time
   * @param background a load that each search runs against
   */
  public DriveModel(
      Profile profile, @Nullable Ftl ftl, boolean paced, @Nullable Background background) {
    this.profile = profile;
    this.ftl = ftl;
    this.pacer = paced ? new Pacer(new Machine(profile, ftl)) : null;
    this.background = background;
  }

  public synchronized SearchModel open(SearchMode mode) {
    if (openSearches == 0) {
      catchUp();
      ordinary = null;
    }
    synchronized (backlog) {
      openSearches = openSearches + 1;
    }
    return new SearchModel(this, mode);
  }

  /** Charges a command whose real work is done. Unless the drive is paced, it completes at once. */
  public void submit(BlockRequest request, Runnable complete) {
    boolean competes = openSearches > 0;
    long pages = 0;
    if (competes || ftl != null || pacer != null) {
      long arrivalNanos = System.nanoTime();
      // A written block costs the model about as much as a page that is read.
      int unitBytes =
          request.kind() == BlockRequest.Kind.READ
              ? profile.get(Key.FLASH_PAGE_BYTES)
              : Identify.BLOCK_BYTES;
      pages =
          noteLasting(
              1 + request.dataBytes() / unitBytes,
              () -> workOut(request, competes, arrivalNanos, complete));
    }
    if (pacer == null) {
      complete.run();
    }
    if (pages
        > (request.kind() == BlockRequest.Kind.READ
            ? MAX_BACKLOG_PAGES_FOR_READS
            : MAX_BACKLOG_PAGES)) {
      catchUp();
    }
  }

  /** The translation layer's figures, if there is one. */
  public synchronized @Nullable Health health() {
    catchUp();
    return ftl == null ? null : ftl.health();
  }

  /**
   * Works out what is noted, and then leaves the translation layer alone. What is held stays so.
   */
  public synchronized void stop() {
    catchUp();
    stopped = true;
  }

  boolean isPaced() {
    return pacer != null;
  }

  void hold(Pacer.Start start) {
    Pacer paced = requireNonNull(pacer);
    long arrivalNanos = System.nanoTime();
    noteLasting(1, () -> start.on(paced, arrivalNanos));
  }

  Machine machine() {
    return ordinary().machine;
  }

  Machine idleMachine() {
    return new Machine(profile, ftl);
  }

  void note(long bytes, Runnable call) {
    boolean piledUp;
    synchronized (backlog) {
      backlog.add(call);
      backlogPages += 1 + bytes / profile.get(Key.FLASH_PAGE_BYTES);
      piledUp = backlogPages > MAX_BACKLOG_PAGES;
    }
    if (piledUp) {
      catchUp();
    }
  }

  /** Returns whether anything was noted. */
  synchronized boolean catchUp() {
    Runnable[] calls;
    synchronized (backlog) {
      calls = backlog.toArray(new Runnable[0]);
      backlog.clear();
      backlogPages = 0;
    }
    for (int index = 0; index < calls.length && !stopped; index++) {
      calls[index].run();
    }
    return calls.length > 0;
  }

  void closeSearch() {
    synchronized (backlog) {
      openSearches = openSearches - 1;
      if (openSearches == 0 && ftl == null && pacer == null) {
        backlog.clear();
        backlogPages = 0;
      } else if (openSearches == 0) {
        backlog.removeIf(call -> !(call instanceof Lasting));
      }
    }
  }

  private long noteLasting(long pages, Lasting call) {
    synchronized (backlog) {
      backlog.add(call);
      backlogPages += pages;
      if (thread == null) {
        thread = Thread.ofPlatform().name("registor-model").daemon().start(this::keepUp);
      } else if (pacer != null) {
        LockSupport.unpark(thread);
      }
      return backlogPages;
    }
  }

  private void workOut(
      BlockRequest request, boolean competes, long arrivalNanos, Runnable complete) {
    FlashWork work = new FlashWork();
    if (ftl != null) {
      request.applyTo(ftl, competes || pacer != null ? work : null);
      unsaved = ftl.canSave();
    }
    if (competes) {
      ordinary().submit(request, work);
    }
    if (pacer != null) {
      pacer.run(arrivalNanos, request, work, complete);
    }
  }

  /** The model's thread. It ends when it has had nothing to do for a while, and all is saved. */
  private void keepUp() {
    long savedAt = System.nanoTime();
    long workedAt = savedAt;
    while (true) {
      long waitNanos;
      synchronized (this) {
        workedAt = catchUp() ? System.nanoTime() : workedAt;
        waitNanos = pacer == null || stopped ? Long.MAX_VALUE : pacer.runDue();
        long now = System.nanoTime();
        if (unsaved && !stopped && now - savedAt > SAVE_NANOS) {
          requireNonNull(ftl).trySave();
          unsaved = false;
          savedAt = now;
        }
        synchronized (backlog) {
          if (waitNanos == Long.MAX_VALUE
              && (stopped || !unsaved)
              && now - workedAt > SAVE_NANOS
              && backlog.isEmpty()) {
            thread = null;
            return;
          }
          // A completion that ran here may have used up a wake-up.
          waitNanos = pacer != null && !backlog.isEmpty() ? 0 : waitNanos;
        }
      }
      if (pacer == null) {
        LockSupport.parkNanos(NAP_NANOS);
      } else {
        Pacer.pause(Math.min(waitNanos, SAVE_NANOS));
      }
    }
  }

  private CommandWindow ordinary() {
    if (ordinary == null) {
      ordinary = new CommandWindow(idleMachine(), new Account(profile, 0, false));
    }
    return ordinary;
  }
}
