package io.registor.device.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.registor.device.media.FileKey;
import io.registor.protocol.files.FileFault;
import io.registor.protocol.files.FileRecords;
import io.registor.protocol.files.Rotations;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One followed name, and the files that have had it. Beyond what {@code tail -F} does, a rotated
 * file is followed until its writer has let go of it, and one that came and went between two looks
 * is found among the neighbours.
 */
final class Tail {
  /** An old file ends after this long without a change, once a newer one has been written to. */
  private static final long QUIET_NANOS = 5_000_000_000L;

  private static final int MAX_GENERATIONS = 16;
  private static final int MAX_REMEMBERED = 1 << 16;

  /** A file system's clock may be this far behind, or this coarse. */
  private static final long CLOCK_SLACK_MILLIS = 50;

  private static final class Generation {
    final LogFile file;
    final long address;
    long changedAt = System.nanoTime();
    long lookedAt = changedAt;

    /** Whether the host knows of it, and the bytes at its start that it is not told of. */
    boolean announced;

    long skippedBytes;

    Generation(LogFile file, long address) {
      this.file = file;
      this.address = address;
    }
  }

  private final Follower follower;
  private final Root root;
  private final int number;
  private final byte[] name;
  private final boolean rotates;
  private final long startMillis = System.currentTimeMillis();
  private final List<Generation> generations = new ArrayList<>();

  /** Neighbours that were there before, or have been searched. */
  private final LinkedHashSet<FileKey> settled = new LinkedHashSet<>();

  /** Where the name led last. */
  private @Nullable Path place;

  private @Nullable FileTime folderChanged;
  private FileFault trouble = FileFault.NONE;
  private boolean begun;

  Tail(Follower follower, Root root, int number, byte[] name, boolean rotates) {
    this.follower = follower;
    this.root = root;
    this.number = number;
    this.name = name;
    this.rotates = rotates;
  }

  void addKeysTo(Set<FileKey> keys) {
    for (Generation generation : generations) {
      keys.add(generation.file.key());
    }
  }

  /** Reports what has become of the files that it has. */
  void lookAtFiles(RecordWriter out) {
    for (Generation generation : List.copyOf(generations)) {
      FileKey key = generation.file.key();
      boolean intact = grow(generation, out);
      // What a truncation has left is a new file under the old key, and may have been renamed
      // since.
      folderChanged = intact && key.equals(generation.file.key()) ? folderChanged : null;
      if (!intact) {
        end(generation, out);
      } else if (isOver(generation)) {
        retire(generation, out);
      }
    }
  }

  /** Reports the files that it does not have yet. Any that is among {@code held} is no news. */
  void lookAtName(Set<FileKey> held, RecordWriter out) {
    if (begun && !rotates) {
      return;
    }
    try {
      Path file = null;
      try {
        file = root.resolve(name);
        place = file;
      } finally {
        if (rotates && place != null) {
          lookAtNeighbours(place, held, out);
        }
      }
      BasicFileAttributes attributes = Root.stat(file);
      if (!attributes.isRegularFile()) {
        throw new IOException(
            attributes.isDirectory() ? "Is a directory" : ServedFolder.NOT_REGULAR);
      }
      if (!held.contains(new FileKey(attributes))) {
        begin(file, attributes, held, out);
      }
      trouble = FileFault.NONE;
    } catch (NoSuchFileException e) {
      // In a rotation the name is missing for a moment.
      if (!begun) {
        report(e, out);
      }
    } catch (IOException e) {
      report(e, out);
    }
    if (Rotations.isPacked(new String(name, ISO_8859_1)) && !rotates) {
      List.copyOf(generations).forEach(generation -> end(generation, out));
    }
    begun = true;
  }

  private void lookAtNeighbours(Path file, Set<FileKey> held, RecordWriter out) throws IOException {
    Path folder = requireNonNull(file.getParent());
    FileTime changed = Root.stat(folder).lastModifiedTime();
    if (changed.equals(folderChanged) || !Files.isReadable(folder)) {
      return;
    }
    folderChanged =
        changed.toMillis() < System.currentTimeMillis() - CLOCK_SLACK_MILLIS ? changed : null;
    List<Map.Entry<Path, BasicFileAttributes>> missed = new ArrayList<>();
    for (Path neighbour : follower.list(folder)) {
      if (isRotation(neighbour, file) && !isPacked(neighbour)) {
        BasicFileAttributes attributes = Root.stat(neighbour);
        FileKey key = new FileKey(attributes);
        if (!begun || attributes.lastModifiedTime().toMillis() < startMillis - CLOCK_SLACK_MILLIS) {
          settle(key);
        } else if (attributes.isRegularFile() && !held.contains(key) && !settled.contains(key)) {
          missed.add(Map.entry(neighbour, attributes));
        }
      }
    }
    // Of two that are as old, the higher number was rotated first.
    missed.sort(
        Comparator.<Map.Entry<Path, BasicFileAttributes>, FileTime>comparing(
                entry -> entry.getValue().lastModifiedTime())
            .thenComparing(Map.Entry.comparingByKey(Comparator.reverseOrder())));
    for (Map.Entry<Path, BasicFileAttributes> entry : missed) {
      if (mayBeCopy(startOf(entry.getKey(), new FileKey(entry.getValue())))) {
        folderChanged = null;
      } else {
        begin(entry.getKey(), entry.getValue(), held, out);
      }
    }
  }

  private boolean mayBeCopy(byte[] start) throws IOException {
    for (Generation original : generations) {
      if (original.file.mayBeOriginalOf(start)) {
        return true;
      }
    }
    return start.length == 0;
  }

  private byte[] startOf(Path file, FileKey key) throws IOException {
    try (FileChannel channel = root.open(file, key)) {
      return channel == null ? new byte[0] : LogFile.headOf(channel, Long.MAX_VALUE);
    }
  }

  private void begin(Path path, BasicFileAttributes attributes, Set<FileKey> held, RecordWriter out)
      throws IOException {
    LogFile file = new LogFile(root, path, attributes, true);
    Generation generation = new Generation(file, follower.attach(file));
    held.add(file.key());
    generations.add(generation);

    if (!grow(generation, out)) {
      end(generation, out);
    }
    if (generations.size() > MAX_GENERATIONS) {
      retire(generations.getFirst(), out);
    }
  }

  private boolean grow(Generation generation, RecordWriter out) {
    long before = generation.file.sizeBytes();
    try {
      if (!generation.file.grow()) {
        settleCopiesOf(generation);
        return false;
      }
      if (!generation.announced) {
        announce(generation, out);
      }
    } catch (NoSuchFileException renamed) {
      return false;
    } catch (IOException e) {
      report(e, out);
      return false;
    }
    long size = generation.file.sizeBytes();
    generation.lookedAt = System.nanoTime();
    if (size > before && generation.announced) {
      generation.changedAt = System.nanoTime();
      out.begin(FileRecords.GROWN)
          .number(generation.address + generation.skippedBytes)
          .number(size - generation.skippedBytes)
          .end();
    }
    if (size == generation.file.reservedBytes()) {
      report(new IOException("has grown by 1 TiB, and is followed no further"), out);
    }
    return true;
  }

  /** A writer that does not append leaves NULs where a truncated file's text was. */
  private void announce(Generation generation, RecordWriter out) throws IOException {
    generation.skippedBytes = rotates ? generation.file.afterNuls(generation.skippedBytes) : 0;
    if (generation.skippedBytes < generation.file.sizeBytes()) {
      generation.announced = true;
      out.begin(FileRecords.APPEARED)
          .number(number)
          .number(generation.address + generation.skippedBytes)
          .end();
    }
  }

  private static boolean isRotation(Path neighbour, Path file) {
    return Rotations.isRotationOf(
        String.valueOf(neighbour.getFileName()), String.valueOf(file.getFileName()));
  }

  private static boolean isPacked(Path file) {
    return Rotations.isPacked(file.toString());
  }

  /** A copy that is shorter than what was read of its original has nothing new. */
  private void settleCopiesOf(Generation lost) throws IOException {
    Path file = requireNonNull(place);
    for (Path neighbour : root.list(requireNonNull(file.getParent()))) {
      if (isRotation(neighbour, file)) {
        BasicFileAttributes attributes = Root.stat(neighbour);
        FileKey key = new FileKey(attributes);
        long ageNanos =
            TimeUnit.MILLISECONDS.toNanos(
                System.currentTimeMillis() - attributes.lastModifiedTime().toMillis());
        if (isPacked(neighbour) && ageNanos < System.nanoTime() - lost.lookedAt) {
          throw new IOException(
              "was truncated, and its last lines may be in "
                  + neighbour.getFileName()
                  + ", which is not searched");
        }
        if (!key.equals(lost.file.key()) && lost.file.beganAs(startOf(neighbour, key))) {
          settle(key);
        }
      }
    }
  }

  private boolean isOver(Generation generation) {
    Generation newest = generations.getLast();
    return (!rotates || (!generation.equals(newest) && newest.file.sizeBytes() > 0))
        && System.nanoTime() - generation.changedAt > QUIET_NANOS
        && !hasName(generation);
  }

  private boolean hasName(Generation generation) {
    try {
      return new FileKey(Root.stat(root.resolve(name))).equals(generation.file.key());
    } catch (IOException e) {
      return false;
    }
  }

  private void retire(Generation generation, RecordWriter out) {
    settle(generation.file.key());
    end(generation, out);
  }

  private void end(Generation generation, RecordWriter out) {
    generations.remove(generation);

    if (generation.announced) {
      out.begin(FileRecords.ENDED).number(generation.address + generation.skippedBytes).end();
    }
    follower.retire(generation.address);
  }

  private void settle(FileKey key) {
    settled.addLast(key);
    if (settled.size() > MAX_REMEMBERED) {
      settled.removeFirst();
    }
  }

  /** Each cause is reported once. */
  private void report(IOException failure, RecordWriter out) {
    FileFault fault = FileFault.of(failure);
    if (!fault.equals(trouble)) {
      fault.write(out.begin(FileRecords.TROUBLE).number(number)).end();
    }
    trouble = fault;
  }
}
