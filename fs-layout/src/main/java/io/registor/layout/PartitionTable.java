package io.registor.layout;

import static io.registor.layout.Fields.u16;
import static io.registor.layout.Fields.u32;
import static io.registor.layout.Fields.u64;
import static io.registor.layout.Fields.u8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/** Reads a GPT or an MBR (UEFI 2.10, chapter 5). */
public final class PartitionTable {
  /** An image does not say which it was made for. */
  public static final List<Integer> SECTOR_SIZES = List.of(512, 4096);

  private static final int MBR_BYTES = 512;
  private static final int MBR_ENTRIES_OFFSET = 446;
  private static final int MBR_ENTRY_BYTES = 16;
  private static final int MBR_ENTRY_COUNT = 4;
  private static final int MBR_SIGNATURE = 0xaa55;
  private static final int TYPE_PROTECTIVE = 0xee;
  private static final int MAX_LOGICAL_PARTITIONS = 252;

  private static final long GPT_SIGNATURE = 0x5452415020494645L;
  private static final int GPT_MIN_HEADER_BYTES = 92;
  private static final int GPT_MIN_ENTRY_BYTES = 128;
  private static final int GPT_MAX_TABLE_BYTES = 1 << 20;

  private record MbrEntry(int number, int type, long firstSector, long sectorCount) {
    boolean isExtended() {
      return type == 0x05 || type == 0x0f || type == 0x85;
    }
  }

  private final PageCache volume;
  private final int sectorBytes;
  private final List<Partition> partitions = new ArrayList<>();

  private PartitionTable(PageCache volume, int sectorBytes) {
    this.volume = volume;
    this.sectorBytes = sectorBytes;
  }

  /** The partitions that start within the volume; none if it has no table for such sectors. */
  public static List<Partition> read(PageCache volume, int sectorBytes) throws IOException {
    PartitionTable table = new PartitionTable(volume, sectorBytes);
    List<MbrEntry> primaries = table.bootRecord(0);
    for (MbrEntry entry : primaries) {
      if (entry.type == TYPE_PROTECTIVE) {
        table.readGpt();
        return table.partitions;
      }
    }
    for (MbrEntry entry : primaries) {
      if (entry.isExtended()) {
        table.readLogical(entry.firstSector);
      } else {
        table.add(entry.number, entry.firstSector, entry.sectorCount);
      }
    }
    return table.partitions;
  }

  private List<MbrEntry> bootRecord(long sector) throws IOException {
    if (!volume.contains(sector * sectorBytes, MBR_BYTES)) {
      return List.of();
    }
    byte[] record = volume.read(sector * sectorBytes, MBR_BYTES);
    if (u16(record, MBR_BYTES - 2) != MBR_SIGNATURE) {
      return List.of();
    }
    List<MbrEntry> entries = new ArrayList<>();
    for (int index = 0; index < MBR_ENTRY_COUNT; index++) {
      int at = MBR_ENTRIES_OFFSET + index * MBR_ENTRY_BYTES;
      if ((u8(record, at) & 0x7f) != 0) {
        // No boot flag, so this is some file system's boot code.
        return List.of();
      }
      if (u8(record, at + 4) != 0) {
        entries.add(
            new MbrEntry(index + 1, u8(record, at + 4), u32(record, at + 8), u32(record, at + 12)));
      }
    }
    return entries;
  }

  /** Each record of the chain has a partition, counted from itself, and a link from the first. */
  private void readLogical(long firstRecord) throws IOException {
    int number = MBR_ENTRY_COUNT;
    long next = firstRecord;
    for (int links = 0; next >= 0; links++) {
      if (links == MAX_LOGICAL_PARTITIONS) {
        throw LayoutException.damaged("MBR", "its chain of logical partitions has no end");
      }
      long sector = next;
      next = -1;
      for (MbrEntry entry : bootRecord(sector)) {
        if (entry.isExtended()) {
          next = firstRecord + entry.firstSector;
        } else {
          add(++number, sector + entry.firstSector, entry.sectorCount);
        }
      }
    }
  }

  private void readGpt() throws IOException {
    if (!volume.contains(sectorBytes, sectorBytes)) {
      return;
    }
    byte[] header = volume.read(sectorBytes, sectorBytes);
    if (u64(header, 0) != GPT_SIGNATURE) {
      return;
    }
    long headerBytes = u32(header, 12);
    long checksum = u32(header, 16);
    Arrays.fill(header, 16, 20, (byte) 0);
    if (headerBytes < GPT_MIN_HEADER_BYTES
        || headerBytes > sectorBytes
        || crc32(header, (int) headerBytes) != checksum) {
      throw LayoutException.damaged("GPT header", "wrong checksum");
    }
    long firstSector = u64(header, 72);
    long count = u32(header, 80);
    long entryBytes = u32(header, 84);
    if (entryBytes < GPT_MIN_ENTRY_BYTES
        || count > GPT_MAX_TABLE_BYTES / entryBytes
        || !holds(firstSector)
        || !volume.contains(firstSector * sectorBytes, count * entryBytes)) {
      throw LayoutException.damaged("GPT header", "its table is out of range");
    }
    byte[] table = volume.read(firstSector * sectorBytes, (int) (count * entryBytes));
    if (crc32(table, table.length) != u32(header, 88)) {
      throw LayoutException.damaged("GPT partition table", "wrong checksum");
    }
    for (int index = 0; index < count; index++) {
      int at = (int) (index * entryBytes);
      if ((u64(table, at) | u64(table, at + 8)) != 0) {
        add(index + 1, u64(table, at + 32), u64(table, at + 40) - u64(table, at + 32) + 1);
      }
    }
  }

  private void add(int number, long firstSector, long sectorCount) {
    if (holds(firstSector) && sectorCount > 0) {
      long present = Math.min(sectorCount, volume.sizeBytes() / sectorBytes - firstSector);
      partitions.add(new Partition(number, firstSector * sectorBytes, present * sectorBytes));
    }
  }

  private boolean holds(long sector) {
    return sector >= 0 && sector < volume.sizeBytes() / sectorBytes;
  }

  private static long crc32(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return crc.getValue();
  }
}
