package io.registor.device.store;

import io.registor.device.ftl.Ftl;
import io.registor.device.ftl.Geometry;
import io.registor.device.media.ImageFile;
import io.registor.device.profile.Profile;
import io.registor.protocol.nvme.StatusException;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * An open drive: its image, its description and its store. The image alone holds data, and no write
 * depends on the store. Whenever the image has changed since the store was last closed, as after a
 * crash, the blocks that hold data and are not mapped are mapped on opening.
 */
public final class StoredDrive implements Closeable {
  /** Changes an image file behind the drive's back, as mke2fs does. */
  public interface Editor {
    void edit(Path image) throws IOException;
  }

  private static final String IMAGE = "image";
  private static final String STORE = "store";

  private final Path folder;
  private final Ownership ownership;
  private final Description description;
  private final ImageFile image;
  private final RocksRecords records;
  private final Ftl ftl;
  private boolean closed;

  private StoredDrive(
      Path folder,
      Ownership ownership,
      Description description,
      ImageFile image,
      RocksRecords records,
      Ftl ftl) {
    this.folder = folder;
    this.ownership = ownership;
    this.description = description;
    this.image = image;
    this.records = records;
    this.ftl = ftl;
  }

  /** Makes a drive in a new or empty folder. If that fails or is interrupted, nothing is left. */
  public static void create(Path folder, Geometry geometry, Editor contents) throws IOException {
    loadRocks();
    try (Draft draft = Draft.begin(folder, IMAGE)) {
      Ownership ownership = Ownership.take(folder);
      try (ownership) {
        try (RandomAccessFile file = new RandomAccessFile(folder.resolve(IMAGE).toFile(), "rw")) {
          file.setLength(geometry.capacityBytes());
        }
        contents.edit(folder.resolve(IMAGE));
        Description description = new Description(UUID.randomUUID(), geometry);
        buildStore(folder, description);
        description.write(folder);
        draft.keep();
      }
    }
  }

  /**
   * Unless it is {@code writable}, nothing is stored.
   *
   * @throws DamageException if {@link #repair} would help
   */
  public static StoredDrive open(Path folder, boolean writable) throws IOException {
    checkIsDrive(folder);
    loadRocks();
    List<Closeable> opened = new ArrayList<>();
    try {
      Ownership ownership = Ownership.take(folder);
      opened.add(ownership);
      Description description = Description.read(folder);
      ImageFile image = openImage(folder, description, writable);
      opened.add(image);
      RocksRecords records;
      Ftl ftl;
      try {
        records = openStore(folder, writable);
        opened.add(records);
        ftl = Ftl.load(description.geometry(), records);
      } catch (IOException e) {
        throw storeFailure(e);
      }
      StoredDrive drive = new StoredDrive(folder, ownership, description, image, records, ftl);
      drive.coverData(ftl);
      return drive;
    } catch (IOException | RuntimeException e) {
      for (Closeable part : opened.reversed()) {
        try {
          part.close();
        } catch (IOException also) {
          e.addSuppressed(also);
        }
      }
      throw e;
    }
  }

  /**
   * Makes a new store from the image, which is not changed. Wear and counters start again. A
   * damaged description is replaced by one for the profile.
   */
  public static void repair(Path folder, Profile profile) throws IOException {
    checkIsDrive(folder);
    loadRocks();
    Ownership ownership = Ownership.take(folder);
    try (ownership) {
      try {
        buildStore(folder, Description.read(folder));
      } catch (DamageException e) {
        Description description =
            new Description(
                UUID.randomUUID(), Geometry.of(Files.size(folder.resolve(IMAGE)), profile));
        buildStore(folder, description);
        description.write(folder);
      }
    }
  }

  public Description description() {
    return description;
  }

  public ImageFile image() {
    return image;
  }

  public Ftl ftl() {
    return ftl;
  }

  /** Another translation layer in the stored state, for a drive that is not writable. */
  public Ftl copyOfFtl() throws IOException {
    Ftl copy = Ftl.load(description.geometry(), records);
    coverData(copy);
    return copy;
  }

  /** Whatever the editor leaves in the image is mapped, even if it fails. */
  public void edit(Editor editor) throws IOException {
    try {
      editor.edit(folder.resolve(IMAGE));
    } finally {
      image.visitData(ftl::cover);
    }
  }

  /**
   * Checks the whole map.
   *
   * @throws DamageException with what is wrong
   */
  public void audit() throws IOException {
    try {
      ftl.audit();
    } catch (IOException e) {
      throw storeFailure(e);
    }
  }

  /** Makes the image durable, and then saves the store. */
  @Override
  public synchronized void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (ownership;
        image;
        records) {
      if (image.isWritable()) {
        image.flush();
        ftl.powerOff();
        ftl.setDataStamp(stampOf(folder));
        try {
          if (!ftl.canSave()) {
            throw new IOException("No space left on device");
          }
          ftl.save();
        } catch (IOException e) {
          throw new IOException(
              "the data is safe, but the store was not saved: " + e.getMessage(), e);
        }
      }
    }
  }

  /** As {@link #close}, but a store that finds the disk full is left as a crash would leave it. */
  public void shutDown() throws IOException {
    try {
      close();
    } catch (IOException e) {
      if (e instanceof StatusException || !ImageFile.isDiskFull(e)) {
        throw e;
      }
    }
  }

  /** On a full disk the drive must still open, if only so that a host can trim it. */
  private static RocksRecords openStore(Path folder, boolean writable) throws IOException {
    try {
      return RocksRecords.open(folder.resolve(STORE), writable);
    } catch (IOException e) {
      if (!ImageFile.isDiskFull(e)) {
        throw e;
      }
      return RocksRecords.open(folder.resolve(STORE), false);
    }
  }

  private void coverData(Ftl target) throws IOException {
    if (target.dataStamp() != stampOf(folder)) {
      image.visitData(target::cover);
    }
    // File times are coarse, so a write soon after this might not change the stamp.
    target.setDataStamp(0);
  }

  private static long stampOf(Path folder) throws IOException {
    return Files.getLastModifiedTime(folder.resolve(IMAGE)).to(TimeUnit.NANOSECONDS);
  }

  private static void buildStore(Path folder, Description description) throws IOException {
    try (ImageFile image = openImage(folder, description, true)) {
      Draft.deleteTree(folder.resolve(STORE));
      try (RocksRecords records = RocksRecords.create(folder.resolve(STORE))) {
        Ftl ftl = Ftl.empty(description.geometry(), records);
        image.flush();
        image.visitData(ftl::cover);
        ftl.setDataStamp(stampOf(folder));
        ftl.save();
      }
    }
  }

  private static ImageFile openImage(Path folder, Description description, boolean writable)
      throws IOException {
    Path path = folder.resolve(IMAGE);
    if (!Files.isRegularFile(path)) {
      throw new IOException("the drive's image is missing");
    }
    long expected = description.geometry().capacityBytes();
    if (Files.size(path) != expected) {
      throw new IOException(
          "the drive's image has " + Files.size(path) + " bytes, and should have " + expected);
    }
    return ImageFile.open(path, description.id(), writable);
  }

  private static void checkIsDrive(Path folder) throws IOException {
    Path real = folder.toRealPath();
    if (!Files.exists(real.resolve(Description.FILE_NAME))
        && !(Files.isRegularFile(real.resolve(IMAGE))
            && Files.exists(real.resolve(STORE).resolve("CURRENT")))) {
      throw new IOException(
          Files.isDirectory(real) && !Files.isExecutable(real)
              ? "Permission denied"
              : "not a stored drive; 'registor drive create' makes one,"
                  + " and 'registor serve --files' serves a plain folder");
    }
  }

  /** Rebuilding would not mend a full disk or a missing permission. */
  private static IOException storeFailure(IOException cause) {
    String text = String.valueOf(cause.getMessage());
    return ImageFile.isDiskFull(cause)
            || Stream.of("Permission denied", "Read-only file system", "Too many open files")
                .anyMatch(text::contains)
        ? new IOException("the store cannot be opened: " + text, cause)
        : new DamageException("the store is damaged (" + text + ")", cause);
  }

  private static void loadRocks() throws IOException {
    try {
      RocksLibrary.load();
    } catch (NoClassDefFoundError e) {
      throw new IOException(
          "a stored drive needs org.rocksdb:rocksdbjni:11.8.1 on the class path", e);
    }
  }
}
