package io.registor.protocol.files;

/** The types of record in {@code rgt_files}. Paths and names are bytes, and end their payload. */
public final class FileRecords {
  /** Request: how many levels of folders to list, and a path. The reply is its {@link #ENTRY}. */
  public static final int LIST = 1;

  /**
   * Request: 1 to follow a name through rotations or 0 to follow only its present file, and that
   * path.
   */
  public static final int FOLLOW = 2;

  /** Request: wait up to a second for changes to what is followed. */
  public static final int POLL = 3;

  /** A {@link FileEntry}. A link's is followed by that of what it leads to. */
  public static final int ENTRY = 16;

  /** The folder just named is listed: its entries follow, up to {@link #CLOSE}. */
  public static final int OPEN = 17;

  public static final int CLOSE = 18;

  /** The number of a followed name, counting from 0, and the address of a new file of it. */
  public static final int APPEARED = 19;

  /** A followed file's address, and its new size. */
  public static final int GROWN = 20;

  /** Its address. It will not grow, and can be read until the next poll. */
  public static final int ENDED = 21;

  /** The number of a followed name, and why it cannot be read now, as a {@link FileFault}. */
  public static final int TROUBLE = 22;

  /** The longest path, as on Linux. */
  public static final int MAX_PATH_BYTES = 4096;

  /** The most names that a view follows. Each has a stream or two open in its search. */
  public static final int MAX_FOLLOWED = 1024;

  private FileRecords() {}
}
