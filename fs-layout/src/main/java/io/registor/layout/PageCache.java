package io.registor.layout;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.TreeSet;

/**
 * The pages of a volume that were used last. A reader says what it will need, and the next miss
 * fetches all of that in the same round trip. Not thread-safe.
 */
public final class PageCache {
  private static final int PAGE_BYTES = 4096;
  private static final int MAX_PAGES = 2048;
  private static final int MAX_EXPECTED_PAGES = 256;

  private final Volume volume;
  private final LinkedHashMap<Long, byte[]> pages = new LinkedHashMap<>(64, 0.75f, true);
  private final TreeSet<Long> expected = new TreeSet<>();

  public PageCache(Volume volume) {
    this.volume = volume;
  }

  public long sizeBytes() {
    return volume.sizeBytes();
  }

  public boolean contains(long address, long length) {
    return address >= 0 && length >= 0 && address <= sizeBytes() - length;
  }

  /** A copy of the bytes. */
  public byte[] read(long address, int length) throws IOException {
    if (!contains(address, length)) {
      throw new LayoutException("byte " + address + " is past the end of the drive");
    }
    expect(address, length);
    byte[] bytes = new byte[length];
    for (int done = 0; done < length; ) {
      int skipped = (int) ((address + done) % PAGE_BYTES);
      int count = Math.min(length - done, PAGE_BYTES - skipped);
      System.arraycopy(page((address + done) / PAGE_BYTES), skipped, bytes, done, count);
      done += count;
    }
    return bytes;
  }

  /** A hint, which is dropped if too much is expected already. */
  public void expect(long address, long length) {
    if (!contains(address, length)) {
      return;
    }
    for (long index = address / PAGE_BYTES;
        index * PAGE_BYTES < address + length && expected.size() < MAX_EXPECTED_PAGES;
        index++) {
      if (!pages.containsKey(index)) {
        expected.add(index);
      }
    }
  }

  /** The next read of these bytes, which lie in one page, will see the volume as it is then. */
  public void expectAnew(long address, int length) {
    pages.remove(address / PAGE_BYTES);
    expect(address, length);
  }

  public void clear() {
    pages.clear();
  }

  private byte[] page(long index) throws IOException {
    if (!pages.containsKey(index)) {
      expected.add(index);
      List<Long> wanted = new ArrayList<>(expected);
      expected.clear();
      try {
        fetch(wanted);
      } catch (IOException e) {
        if (wanted.size() == 1) {
          throw e;
        }
        // A bad block under a hint must not fail the read of another.
        fetch(List.of(index));
      }
    }
    return requireNonNull(pages.get(index));
  }

  /** Neighbours share a read. */
  private void fetch(List<Long> ascending) throws IOException {
    List<Volume.Read> reads = new ArrayList<>();
    for (int from = 0, to = 1; from < ascending.size(); from = to++) {
      while (to < ascending.size() && ascending.get(to) == ascending.get(to - 1) + 1) {
        to++;
      }
      long address = ascending.get(from) * PAGE_BYTES;
      long length = Math.min((long) (to - from) * PAGE_BYTES, sizeBytes() - address);
      reads.add(new Volume.Read(address, new byte[(int) length]));
    }
    volume.read(reads);
    for (Volume.Read read : reads) {
      for (int at = 0; at < read.target().length; at += PAGE_BYTES) {
        pages.put(
            (read.address() + at) / PAGE_BYTES,
            Arrays.copyOfRange(read.target(), at, at + PAGE_BYTES));
      }
    }
    while (pages.size() > MAX_PAGES) {
      pages.pollFirstEntry();
    }
  }
}
