package io.registor.engine.automata;

import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A DFA whose transitions are worked out when the text first needs them. One thread uses it.
 *
 * <p>A state is the offset of its row in one table. A positive entry is just the next state, so the
 * hot loop has one test: zero is an entry not yet known, and a negative one carries flags. When the
 * memory is used up, all states are dropped. A character thus costs at most one step of the NFA,
 * and a search is linear in the text however many states the pattern has.
 */
public final class LazyDfa {
  /** A match ends before the character that was just consumed. */
  public static final int MATCH = 1 << 30;

  /** No match is in progress after the character. */
  public static final int IDLE = 1 << 29;

  /** An entry's next state, which is {@link #DEAD} if nothing further can match. */
  public static final int STATE = IDLE - 1;

  public static final int DEAD = 0;

  /** For {@code idleAfter}: flag every transition that leaves no match in progress. */
  public static final int EVERY_CHARACTER = -2;

  /** For {@code idleAfter}: flag none. */
  public static final int NO_CHARACTER = -3;

  /**
   * A state's list starts with the previous character's kind, doubled, plus this if matches may
   * start.
   */
  private static final int SEARCHING = 1;

  /** The lists and tables that even a DFA without states has. */
  private static final int FIXED_BYTES = 2048;

  private static final int[] START_THREAD = {Code.START};

  private final Alphabet alphabet;
  private final int[] columnOfByte;
  private final int stride;
  private final Goal goal;
  private final int idleAfter;
  private final long memoryBytes;
  private final Peeks.Kinds contexts;
  private final ThreadStepper stepper;
  private final StateTable states = new StateTable();
  private final IntList list = new IntList();
  private final int[] startByContext;

  /** What a match that starts here becomes, after 1 if it is empty and 0 if not. */
  private final Map<Long, int[]> firstSteps = new HashMap<>();

  private long firstStepBytes;
  private int[] table;
  private int state;
  private long builtTransitions;
  private int clearCount;

  /** {@code idleAfter} is the one character after which to flag {@link #IDLE}, or a constant. */
  public LazyDfa(
      Code code, Features features, Alphabet alphabet, Goal goal, int idleAfter, long memoryBytes) {
    this.alphabet = alphabet;
    this.columnOfByte = alphabet.columnOfByte();
    this.stride = alphabet.columnCount();
    this.goal = goal;
    this.idleAfter = idleAfter;
    this.memoryBytes = Math.min(memoryBytes, STATE);
    this.contexts = Peeks.kinds(code, features, alphabet, Opcode.PEEK_BEHIND);
    this.stepper = new ThreadStepper(code, features, goal);
    this.startByContext = new int[contexts.count()];
    this.table = new int[8 * stride];
  }

  /** Goes to the start state, after this character. */
  public void start(int previous) {
    state = startState(alphabet.column(previous));
  }

  /** Consumes bytes until one needs {@link #step}, and returns its index, or {@code to}. */
  public int run(byte[] bytes, int from, int to) {
    int[] rows = table;
    int[] columns = columnOfByte;
    int current = state;
    int index = from;
    for (; index < to; index++) {
      int entry = rows[current + columns[bytes[index] & 0xff]];
      if (entry <= 0) {
        break;
      }
      current = entry;
    }
    state = current;
    return index;
  }

  /** As {@link #run}, but not stopping for {@link #IDLE}. No match may have been seen yet. */
  public int runThroughIdle(byte[] bytes, int from, int to) {
    int[] rows = table;
    int[] columns = columnOfByte;
    int current = state;
    int index = from;
    for (; index < to; index++) {
      int entry = rows[current + columns[bytes[index] & 0xff]];
      if (entry == 0 || (entry & MATCH) != 0) {
        break;
      }
      current = entry & STATE;
    }
    state = current;
    return index;
  }

  /** As {@link #run}, from the byte before {@code to} down. Returns the end of what is left. */
  public int runBackwards(byte[] bytes, int from, int to) {
    int[] rows = table;
    int[] columns = columnOfByte;
    int current = state;
    int end = to;
    for (; end > from; end--) {
      int entry = rows[current + columns[bytes[end - 1] & 0xff]];
      if (entry <= 0) {
        break;
      }
      current = entry;
    }
    state = current;
    return end;
  }

  /** Consumes one character, and returns the entry. */
  public int step(int character) {
    int entry = entry(state, alphabet.column(character));
    state = entry & STATE;
    return entry;
  }

  /** A measure of the work spent on states. */
  public long builtTransitions() {
    return builtTransitions;
  }

  /** Roughly the memory that it holds. */
  public long usedBytes() {
    return FIXED_BYTES
        + (long) Integer.BYTES * table.length
        + states.usedBytes()
        + firstStepBytes
        + stepper.usedBytes();
  }

  int startState(int previousColumn) {
    int known = startByContext[contexts.of(previousColumn)];
    return known != 0 ? known : buildStart(contexts.of(previousColumn));
  }

  /** May drop every state but the one that it leads to: see {@link #clearCount}. */
  int entry(int from, int column) {
    int entry = table[from + column];
    return entry != 0 ? entry : build(from, column);
  }

  /** The table, until the next transition is built. */
  int[] table() {
    return table;
  }

  /** How often the memory has run out. */
  public int clearCount() {
    return clearCount;
  }

  private int buildStart(int context) {
    list.truncate(0);
    if (goal == Goal.ANCHORED_LONGEST) {
      list.add(2 * context);
      list.add(Code.START);
    } else {
      list.add(2 * context + SEARCHING);
    }
    int start = intern();
    startByContext[context] = start;
    return start;
  }

  private int build(int from, int column) {
    builtTransitions++;
    int listStart = states.start(from / stride);
    int context = states.words()[listStart] / 2;
    boolean searching = (states.words()[listStart] & SEARCHING) != 0;
    int[] firstStep = searching ? firstStep(context, column) : START_THREAD;
    list.truncate(0);
    list.add(0);
    stepper.begin(contexts.example(context), alphabet.example(column), list);
    boolean matched = stepper.advance(states.words(), listStart + 1, states.end(from / stride));
    if (searching && !matched) {
      matched = firstStep[0] == 1;
      stepper.join(firstStep, 1);
    }
    stepper.end(1);
    searching &= !matched;
    list.set(0, 2 * contexts.of(column) + (searching ? SEARCHING : 0));

    boolean empty = list.size() == 1;
    boolean idle =
        empty
            && searching
            && (idleAfter == EVERY_CHARACTER || idleAfter == alphabet.example(column));
    int clearsBefore = clearCount;
    int entry = (empty && !searching ? DEAD : intern()) | (matched ? MATCH : 0) | (idle ? IDLE : 0);
    if (entry == DEAD || entry > STATE) {
      entry |= Integer.MIN_VALUE;
    }
    if (clearCount == clearsBefore) {
      table[from + column] = entry;
    }
    return entry;
  }

  /** Kept, since every transition needs it, and with many branches it is most of the work. */
  private int[] firstStep(int context, int column) {
    Long key = (long) context * stride + column;
    int[] step = firstSteps.get(key);
    if (step == null) {
      list.truncate(0);
      list.add(0);
      stepper.begin(contexts.example(context), alphabet.example(column), list);
      list.set(0, stepper.advance(START_THREAD, 0, 1) ? 1 : 0);
      step = Arrays.copyOf(list.array(), list.size());
      firstSteps.put(key, step);
      firstStepBytes += 64 + (long) Integer.BYTES * step.length;
    }
    return step;
  }

  private int intern() {
    int rowsEnd = (states.count() + 1) * stride;
    if ((long) Integer.BYTES * rowsEnd + states.usedBytes() + firstStepBytes > memoryBytes) {
      Arrays.fill(table, 0, rowsEnd, 0);
      Arrays.fill(startByContext, 0);
      states.clear();
      firstSteps.clear();
      firstStepBytes = 0;
      clearCount++;
    }
    int row = states.intern(list) * stride;
    if (row + stride > table.length) {
      long affordable = Math.max(row, memoryBytes / Integer.BYTES) + stride;
      table = Arrays.copyOf(table, (int) Math.min(2L * table.length, affordable));
    }
    return row;
  }
}
