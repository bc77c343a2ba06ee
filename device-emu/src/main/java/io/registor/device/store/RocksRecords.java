package io.registor.device.store;

import io.registor.device.ftl.Records;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import org.rocksdb.FlushOptions;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/** Records in RocksDB, under their keys in big-endian order. Thread-safe, also against closing. */
final class RocksRecords implements Records, Closeable {
  private static final long MEMTABLE_BYTES = 16 << 20;

  private final Options options;
  private final RocksDB database;
  private final boolean writable;
  private boolean closed;

  private RocksRecords(Options options, RocksDB database, boolean writable) {
    this.options = options;
    this.database = database;
    this.writable = writable;
  }

  static RocksRecords create(Path folder) throws IOException {
    return open(folder, true, true);
  }

  /** Checks every checksum. */
  static RocksRecords open(Path folder, boolean writable) throws IOException {
    return open(folder, writable, false);
  }

  private static RocksRecords open(Path folder, boolean writable, boolean create)
      throws IOException {
    // No space is reserved and no timer set: a small drive stays small, and an idle one idle.
    Options options =
        new Options()
            .setCreateIfMissing(create)
            .setWriteBufferSize(MEMTABLE_BYTES)
            .setAllowFAllocate(false)
            .setMaxOpenFiles(64)
            .setInfoLogLevel(InfoLogLevel.HEADER_LEVEL)
            .setKeepLogFileNum(1)
            .setStatsDumpPeriodSec(0)
            .setStatsPersistPeriodSec(0);
    String name = folder.toAbsolutePath().toString();
    RocksDB database = null;
    try {
      database = writable ? RocksDB.open(options, name) : RocksDB.openReadOnly(options, name);
      database.verifyChecksum();
      return new RocksRecords(options, database, writable);
    } catch (RocksDBException e) {
      if (database != null) {
        database.close();
      }
      options.close();
      throw failure(e);
    }
  }

  @Override
  public synchronized byte[] read(long key) throws IOException {
    checkOpen();
    try {
      byte[] record = database.get(bytesOf(key));
      return record == null ? new byte[0] : record;
    } catch (RocksDBException e) {
      throw failure(e);
    }
  }

  @Override
  public boolean isWritable() {
    return writable;
  }

  /**
   * Not synced: a power cut leaves an earlier state, which is brought up to date from the image.
   */
  @Override
  public synchronized void write(Map<Long, byte[]> changes, boolean replaceAll) throws IOException {
    checkOpen();
    try (WriteBatch batch = new WriteBatch();
        WriteOptions plain = new WriteOptions()) {
      if (replaceAll) {
        batch.deleteRange(bytesOf(0), bytesOf(Long.MAX_VALUE));
      }
      for (Map.Entry<Long, byte[]> change : changes.entrySet()) {
        if (change.getValue().length == 0) {
          batch.delete(bytesOf(change.getKey()));
        } else {
          batch.put(bytesOf(change.getKey()), change.getValue());
        }
      }
      database.write(plain, batch);
    } catch (RocksDBException e) {
      throw failure(e);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (options;
        database;
        FlushOptions waiting = new FlushOptions().setWaitForFlush(true)) {
      if (writable) {
        database.flush(waiting);
      }
    } catch (RocksDBException e) {
      throw failure(e);
    }
  }

  private void checkOpen() throws IOException {
    if (closed) {
      throw new IOException("the store is closed");
    }
  }

  private static byte[] bytesOf(long key) {
    return ByteBuffer.allocate(Long.BYTES).putLong(key).array();
  }

  private static IOException failure(RocksDBException cause) {
    // RocksDB quotes the bytes that it could not make sense of.
    String text = String.valueOf(cause.getMessage()).replaceAll("\\p{Cntrl}", " ").strip();
    return new IOException(text.length() > 200 ? text.substring(0, 200) + "..." : text, cause);
  }
}
