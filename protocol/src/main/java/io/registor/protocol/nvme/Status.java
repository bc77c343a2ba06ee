package io.registor.protocol.nvme;

/** How a command ended. A code is the status code type, then the status code; C0h up is ours. */
public enum Status {
  SUCCESS(0x000, "success"),
  INVALID_OPCODE(0x001, "unknown opcode"),
  INVALID_FIELD(0x002, "invalid field in a command"),
  INTERNAL_ERROR(0x006, "internal error"),
  ABORTED(0x007, "the command was aborted"),
  INVALID_NAMESPACE(0x00b, "unknown namespace"),
  SEQUENCE_ERROR(0x00c, "command out of sequence"),
  INVALID_DATA_LENGTH(0x00f, "wrong length of data"),
  INVALID_DESCRIPTOR(0x011, "invalid type of data descriptor"),
  WRITE_PROTECTED(0x020, "the drive is read-only"),
  DAMAGED_IN_TRANSIT(0x022, "data was damaged on the link"),
  LBA_OUT_OF_RANGE(0x080, "block address out of range"),
  CAPACITY_EXCEEDED(0x081, "No space left on device"),
  TOO_MANY_EVENT_REQUESTS(0x105, "too many asynchronous event requests"),
  INVALID_LOG_PAGE(0x109, "unknown log page"),
  NOT_SAVEABLE(0x10d, "the feature cannot be saved"),
  INCOMPATIBLE_FORMAT(0x180, "the target does not know this form of Connect"),
  CONTROLLER_BUSY(0x181, "the target is busy"),
  INVALID_CONNECT(0x182, "the target has no such subsystem, controller or queue"),
  HOST_NOT_ALLOWED(0x184, "the target does not admit this host"),
  AUTHENTICATION_REQUIRED(0x191, "the host has not authenticated"),
  UNKNOWN_SEARCH(0x1c0, "the search is closed, or was left idle and has expired"),
  INVALID_PROGRAM(0x1c1, "the program failed verification"),
  PROGRAM_TOO_LARGE(0x1c2, "the program exceeds the drive's program memory"),
  ENGINE_BUSY(0x1c3, "the drive's engine is busy"),
  LIMIT_EXCEEDED(0x1c4, "a limit on searches, feeds, streams or ranges was exceeded"),
  NO_CYCLE_MODEL(0x1c5, "this kind of program has no cycle model"),
  TOO_MANY_INSTRUCTIONS(
      0x1c6,
      "the program has more instructions than engine.instructions (bytes need fewer than UTF-8)"),
  TOO_MANY_COUNTERS(0x1c7, "the program has more counted loops than engine.counters"),
  TOO_MANY_BREAKPOINTS(
      0x1c8, "the program has more lookarounds and backreferences than engine.stack_depth"),
  NEEDS_PRIORITIES(0x1c9, "the matches depend on Perl's priorities, and engine.priorities is off"),
  NEEDS_EXTENSIONS(
      0x1ca, "the program needs instructions that the paper lacks, and engine.extensions is off"),
  HAWK_CONDITION(
      0x1d0,
      "HAWK compares fields only with constants: it has no REGEXP, functions, times or _line in WHERE"),
  HAWK_FORMAT(0x1d1, "HAWK splits only delimited text and access logs"),
  HAWK_FIELDS(0x1d2, "the query tests a field beyond hawk.fields"),
  HAWK_PATTERNS(0x1d3, "the query has more patterns than hawk.instances times hawk.patterns"),
  HAWK_TABLES(
      0x1d4, "the query's patterns are too long, or their automata exceed hawk.table_bytes"),
  HAWK_NUMERIC_UNITS(0x1d5, "the query has more comparisons than hawk.numeric_units"),
  WRITE_FAULT(0x280, "a write failed"),
  READ_ERROR(0x281, "Input/output error"),
  UNWRITTEN_BLOCK(0x287, "no file is attached at these blocks"),
  ACCESS_DENIED(0x286, "Permission denied"),
  FILE_TRUNCATED(0x2c0, "file truncated during the search"),
  FILE_REPLACED(0x2c1, "file removed or replaced since it was attached"),
  /** Set by the host itself. */
  LINK_LOST(0x370, "the connection to the drive was lost");

  private final int code;
  private final String description;

  Status(int code, String description) {
    this.code = code;
    this.description = description;
  }

  /** A code that is not listed counts as {@link #INTERNAL_ERROR}. */
  public static Status of(int code) {
    for (Status status : values()) {
      if (status.code == code) {
        return status;
      }
    }
    return INTERNAL_ERROR;
  }

  public int code() {
    return code;
  }

  public String description() {
    return description;
  }

  /** Whether sending the same command again is pointless. */
  public boolean isPermanent() {
    return this != SUCCESS
        && this != ENGINE_BUSY
        && this != LIMIT_EXCEEDED
        && this != DAMAGED_IN_TRANSIT
        && this != CONTROLLER_BUSY;
  }

  /** Whether the drive declines a sound program, which the host can then run itself. */
  public boolean callsForFallback() {
    return this == PROGRAM_TOO_LARGE
        || this == ENGINE_BUSY
        || (code >= NO_CYCLE_MODEL.code && code <= NEEDS_EXTENSIONS.code)
        || (code >= HAWK_CONDITION.code && code <= HAWK_NUMERIC_UNITS.code);
  }
}
