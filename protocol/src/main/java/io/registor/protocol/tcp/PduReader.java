package io.registor.protocol.tcp;

import io.registor.protocol.nvme.LittleEndian;
import io.registor.protocol.tcp.PduException.Fault;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32C;

/** Reads PDUs, and checks their framing and digests. One thread uses it. */
public final class PduReader {
  /** Small PDUs share a read, and long data goes past the buffer. */
  private static final int BUFFER_BYTES = 16 << 10;

  private final InputStream in;
  private final CRC32C crc = new CRC32C();
  private final byte[] scratch = new byte[Pdu.COMMON_BYTES];
  private int digests;
  private int dataBytes;
  private boolean dataHasDigest;

  public PduReader(InputStream in) {
    this.in = new BufferedInputStream(in, BUFFER_BYTES);
  }

  /** From now on, PDUs must have these digests. */
  public void expectDigests(int agreed) {
    digests = agreed;
  }

  /** The next header. If it has {@link #dataBytes}, they must be read before another. */
  public Pdu next() throws IOException {
    readFully(scratch, 0, Pdu.COMMON_BYTES);
    PduType type = PduType.of(scratch[Pdu.TYPE] & 0xff);
    if (type == null || (scratch[Pdu.HEADER_LENGTH] & 0xff) != type.headerBytes) {
      throw new PduException(
          Fault.INVALID_FIELD, type == null ? Pdu.TYPE : Pdu.HEADER_LENGTH, scratch.clone());
    }
    Pdu pdu = new Pdu(type);
    System.arraycopy(scratch, 0, pdu.bytes, 0, Pdu.COMMON_BYTES);
    int wanted = type.isPlain() ? 0 : digests;
    int headerEnd = type.headerBytes + ((wanted & Pdu.HEADER_DIGEST) != 0 ? Pdu.DIGEST_BYTES : 0);
    pdu.require(
        ((pdu.bytes[Pdu.FLAGS] ^ wanted) & Pdu.HEADER_DIGEST) == 0, Fault.INVALID_FIELD, Pdu.FLAGS);
    pdu.require(pdu.length() >= headerEnd, Fault.INVALID_FIELD, Pdu.LENGTH);
    readFully(pdu.bytes, Pdu.COMMON_BYTES, type.headerBytes - Pdu.COMMON_BYTES);
    pdu.require(
        headerEnd == type.headerBytes || digestMatches(pdu.bytes, 0, pdu.bytes.length),
        Fault.HEADER_DIGEST,
        0);
    dataBytes = 0;
    if (pdu.length() > headerEnd) {
      findData(pdu, headerEnd, (wanted & Pdu.DATA_DIGEST) != 0);
    }
    return pdu;
  }

  public int dataBytes() {
    return dataBytes;
  }

  /** Reads the data of the last header, and returns whether its digest, if any, is right. */
  public boolean readData(byte[] target, int from) throws IOException {
    readFully(target, from, dataBytes);
    return dataBytes == 0 || !dataHasDigest || digestMatches(target, from, dataBytes);
  }

  private void findData(Pdu pdu, int headerEnd, boolean hasDigest) throws IOException {
    int given = pdu.bytes[Pdu.DATA_OFFSET] & 0xff;
    int start = given == 0 || pdu.type.isPlain() ? headerEnd : given;
    dataHasDigest = hasDigest;
    dataBytes = pdu.length() - start - (hasDigest ? Pdu.DIGEST_BYTES : 0);
    pdu.require(
        ((pdu.bytes[Pdu.FLAGS] & Pdu.DATA_DIGEST) != 0) == hasDigest,
        Fault.INVALID_FIELD,
        Pdu.FLAGS);
    pdu.require(start >= headerEnd && start <= pdu.length(), Fault.INVALID_FIELD, Pdu.DATA_OFFSET);
    pdu.require(dataBytes > 0, Fault.INVALID_FIELD, Pdu.LENGTH);
    in.skipNBytes(start - headerEnd);
  }

  private boolean digestMatches(byte[] bytes, int from, int length) throws IOException {
    crc.reset();
    crc.update(bytes, from, length);
    readFully(scratch, 0, Pdu.DIGEST_BYTES);
    return LittleEndian.getInt(scratch, 0) == (int) crc.getValue();
  }

  private void readFully(byte[] target, int from, int length) throws IOException {
    if (in.readNBytes(target, from, length) < length) {
      throw new EOFException("the connection was closed");
    }
  }
}
