package io.registor.layout;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PartitionTableTest {
  private final ByteBuffer disk = ByteBuffer.allocate(1 << 20).order(ByteOrder.LITTLE_ENDIAN);

  @Test
  void numbersLogicalPartitionsFromFive() throws IOException {
    mbrEntry(0, 0, 0x83, 8, 100);
    mbrEntry(0, 2, 0x05, 200, 1000);
    mbrEntry(200, 0, 0x83, 2, 50);
    mbrEntry(200, 1, 0x05, 100, 500);
    mbrEntry(300, 0, 0x83, 4, 60);

    assertThat(read(512))
        .containsExactly(
            new Partition(1, 8 * 512, 100 * 512),
            new Partition(5, 202 * 512, 50 * 512),
            new Partition(6, 304 * 512, 60 * 512));
  }

  @Test
  void aChainThatLoopsIsDamage() {
    mbrEntry(0, 0, 0x0f, 200, 1000);
    mbrEntry(200, 1, 0x05, 0, 500);

    assertThatThrownBy(() -> read(512)).hasMessageStartingWith("damaged MBR");
  }

  @ParameterizedTest
  @ValueSource(ints = {512, 4096})
  void readsAGptOfItsOwnSectorSizeOnly(int sectorBytes) throws IOException {
    gpt(sectorBytes);

    assertThat(read(sectorBytes))
        .containsExactly(new Partition(2, 40L * sectorBytes, 60L * sectorBytes));
    assertThat(read(512 + 4096 - sectorBytes)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"584, GPT header", "1190, GPT partition table"})
  void checksTheGptsChecksums(int damagedByte, String structure) {
    gpt(512);
    disk.put(damagedByte, (byte) 0x55);

    assertThatThrownBy(() -> read(512)).hasMessage("damaged " + structure + ": wrong checksum");
  }

  private List<Partition> read(int sectorBytes) throws IOException {
    return PartitionTable.read(new PageCache(new MemoryVolume(disk.array())), sectorBytes);
  }

  private void mbrEntry(int sector, int index, int type, int first, int count) {
    int at = sector * 512 + 446 + index * 16;
    disk.put(at + 4, (byte) type)
        .putInt(at + 8, first)
        .putInt(at + 12, count)
        .putShort(sector * 512 + 510, (short) 0xaa55);
  }

  private void gpt(int sectorBytes) {
    mbrEntry(0, 0, 0xee, 1, -1);
    int table = 2 * sectorBytes;
    disk.put(table + 128, (byte) 1).putLong(table + 128 + 32, 40).putLong(table + 128 + 40, 99);
    disk.put(sectorBytes, "EFI PART".getBytes(US_ASCII))
        .putInt(sectorBytes + 12, 92)
        .putLong(sectorBytes + 72, 2)
        .putInt(sectorBytes + 80, 128)
        .putInt(sectorBytes + 84, 128)
        .putInt(sectorBytes + 88, crc(table, 128 * 128));
    disk.putInt(sectorBytes + 16, crc(sectorBytes, 92));
  }

  private int crc(int from, int length) {
    CRC32 crc = new CRC32();
    crc.update(disk.array(), from, length);
    return (int) crc.getValue();
  }
}
