package io.registor.protocol.tcp;

import io.registor.protocol.nvme.LittleEndian;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32C;

/** Writes PDUs with their lengths, padding and digests. One thread uses it at a time. */
public final class PduWriter {
  private static final int BUFFER_BYTES = 16 << 10;
  private static final byte[] NO_DATA = new byte[0];

  private final OutputStream out;
  private final CRC32C crc = new CRC32C();
  private int digests;
  private int alignmentBytes = 4;

  public PduWriter(OutputStream out) {
    this.out = new BufferedOutputStream(out, BUFFER_BYTES);
  }

  /** From now on, PDUs get these digests, and their data is aligned as the peer asked. */
  public void agree(int agreedDigests, int peerAlignmentBytes) {
    digests = agreedDigests;
    alignmentBytes = peerAlignmentBytes;
  }

  public void write(Pdu pdu) throws IOException {
    write(pdu, NO_DATA, 0, 0);
  }

  public void write(Pdu pdu, byte[] data, int from, int length) throws IOException {
    boolean plain = pdu.type.isPlain();
    int flags = plain ? 0 : length == 0 ? digests & Pdu.HEADER_DIGEST : digests;
    boolean headerDigest = (flags & Pdu.HEADER_DIGEST) != 0;
    boolean dataDigest = (flags & Pdu.DATA_DIGEST) != 0;
    int headerEnd = pdu.bytes.length + (headerDigest ? Pdu.DIGEST_BYTES : 0);
    int start =
        plain || length == 0 ? headerEnd : Math.ceilDiv(headerEnd, alignmentBytes) * alignmentBytes;
    pdu.bytes[Pdu.FLAGS] |= (byte) flags;
    pdu.bytes[Pdu.DATA_OFFSET] = (byte) (plain || length == 0 ? 0 : start);
    LittleEndian.putInt(
        pdu.bytes, Pdu.LENGTH, start + length + (dataDigest ? Pdu.DIGEST_BYTES : 0));
    put(pdu.bytes, 0, pdu.bytes.length, headerDigest);
    for (int at = headerEnd; at < start; at++) {
      out.write(0);
    }
    put(data, from, length, dataDigest);
  }

  public void flush() throws IOException {
    out.flush();
  }

  private void put(byte[] bytes, int from, int length, boolean withDigest) throws IOException {
    out.write(bytes, from, length);
    if (withDigest) {
      crc.reset();
      crc.update(bytes, from, length);
      for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
        out.write((int) (crc.getValue() >>> shift));
      }
    }
  }
}
