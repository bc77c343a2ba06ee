package io.registor.protocol.files;

import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.result.RecordWriter;

/**
 * What a name in a served folder is.
 *
 * @param id a regular file's address in the drive, or a number that tells a folder from others
 * @param fault why a regular file cannot be read, a folder listed, or anything be said of the name
 * @param name empty for a path that was asked for, and for what a link leads to
 * @param target what a link says
 */
@SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
public record FileEntry(
    Kind kind,
    long sizeBytes,
    long modifiedMicros,
    long id,
    FileFault fault,
    byte[] name,
    byte[] target) {
  /** The ordinals are the wire values. */
  public enum Kind {
    FILE,
    FOLDER,
    LINK,
    OTHER,
    UNKNOWN
  }

  public static FileEntry read(PayloadReader in) throws MalformedResultException {
    long kind = in.number();
    long size = in.number();
    if (kind < 0 || kind >= Kind.values().length || size < 0) {
      throw new MalformedResultException("a file's entry is malformed");
    }
    return new FileEntry(
        Kind.values()[(int) kind],
        size,
        in.number(),
        in.number(),
        FileFault.read(in),
        in.counted(),
        in.rest());
  }

  @SuppressWarnings("EnumOrdinal")
  public void write(RecordWriter out) {
    out.begin(FileRecords.ENTRY)
        .number(kind.ordinal())
        .number(sizeBytes)
        .number(modifiedMicros)
        .number(id);
    fault.write(out).counted(name).bytes(target, 0, target.length).end();
  }
}
