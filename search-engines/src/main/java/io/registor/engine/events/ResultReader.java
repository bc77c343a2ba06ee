package io.registor.engine.events;

import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.EventRecords;
import io.registor.protocol.events.Tally;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The host's side of an event search. It reads the drive's matches, and steps the keys that the
 * drive has left to it. Both kinds come in row order, since the records do.
 */
public final class ResultReader {
  /** The keys that the host steps. Nothing is made until the first comes. */
  private static final class Keys {
    @Nullable Automaton automaton;
    @Nullable KeyMatcher matcher;
  }

  private final EventProgram program;
  private final MatchListener listener;
  private final Tallies tallies;
  private final Events passed;

  private final ByteArrayOutputStream rowStart = new ByteArrayOutputStream(0);
  private List<KeptRow> rows = new ArrayList<>();
  private List<KeyState.Partial> partials = new ArrayList<>();

  private final Keys keys;

  /**
   * A reader of one input, which adds to {@code tallies} and takes over the keys of {@code
   * continued}.
   */
  public ResultReader(
      EventProgram program,
      MatchListener listener,
      Tallies tallies,
      @Nullable ResultReader continued) {
    this.program = program;
    this.listener = listener;
    this.tallies = tallies;
    this.keys = continued == null ? new Keys() : continued.keys;
    this.passed = new Events(program);
  }

  /** Takes a record whose type is in {@link EventRecords}. */
  public void accept(int type, PayloadReader payload) throws IOException {
    switch (type) {
      case EventRecords.MATCH -> match(payload);
      case EventRecords.ROW -> row(payload);
      case EventRecords.ROW_PART ->
          rowStart.write(payload.bytes(), payload.position(), payload.remaining());
      case EventRecords.TALLY -> tallies.read(payload);
      case EventRecords.PARTIAL -> partial(payload);
      case EventRecords.KEY -> key(payload);
      case EventRecords.PASSED -> passed(payload);
      case EventRecords.RESUMED -> resumed(payload.number());
      default -> throw new MalformedResultException("unknown record type " + type);
    }
  }

  private void match(PayloadReader payload) throws MalformedResultException {
    long last = payload.number();
    long first = last - payload.number();
    listener.match(rest(payload), first, last, takeRows());
  }

  private void row(PayloadReader payload) throws MalformedResultException {
    long number = payload.number();
    rowStart.write(payload.bytes(), payload.position(), payload.remaining());
    rows.add(new KeptRow(number, rowStart.toByteArray()));
    rowStart.reset();
  }

  private void partial(PayloadReader payload) throws MalformedResultException {
    long position = payload.number();
    int[] stateOf = automaton().stateOf;
    if (position < 0
        || position >= stateOf.length
        || stateOf[(int) position] == Automaton.NO_STATE) {
      throw new MalformedResultException("a partial match is at no position");
    }
    partials.add(
        new KeyState.Partial((int) position, payload.number(), time(payload), time(payload)));
  }

  private void key(PayloadReader payload) throws IOException {
    long whole = time(payload);
    long fraction = time(payload);
    KeyState state = new KeyState(rest(payload), partials, whole, fraction, takeRows());
    partials = new ArrayList<>();
    startRow();
    passed.setKey(0, state.key(), 0, state.key().length);
    matcher().restore(state, passed, 0);
    matcher().checkMemory();
  }

  private void passed(PayloadReader payload) throws IOException {
    long row = payload.number();
    startRow();
    for (int word = 0; word < passed.truthWords; word++) {
      passed.truths[word] = payload.number();
    }
    if (BitSet.valueOf(passed.truths).length() > program.predicates().size()) {
      throw new MalformedResultException("a row has bits of no predicate");
    }
    if (passed.timed) {
      passed.setTime(0, payload.number(), payload.number());
    }
    passed.setKey(0, payload.bytes(), payload.position(), payload.remaining());
    if (passed.texts.length > 0) {
      if (rows.size() != 1) {
        throw new MalformedResultException("a row comes without its text");
      }
      passed.texts[0] = rows.removeFirst().text();
    }
    tallies.add(Tally.ROWS_ON_HOST, 1);
    KeyMatcher matcher = matcher();
    matcher.step(matcher.table.find(passed, 0), passed, 0, row, listener);
    matcher.checkMemory();
  }

  /** Keys carry over only on one side of the link. */
  private void resumed(long rowsBefore) throws IOException {
    if (rowsBefore < tallies.get(Tally.ROWS)) {
      throw new IOException(
          "cannot continue the inputs before, since only some are searched in the drive");
    }
  }

  private void startRow() {
    passed.clear();
    passed.add(1);
  }

  private List<KeptRow> takeRows() {
    List<KeptRow> taken = rows.isEmpty() ? List.of() : rows;
    rows = rows.isEmpty() ? rows : new ArrayList<>();
    return taken;
  }

  private long time(PayloadReader payload) throws MalformedResultException {
    return passed.timed ? payload.number() : 0;
  }

  private Automaton automaton() {
    if (keys.automaton == null) {
      keys.automaton = new Automaton(program.wiring(), program.predicates().size());
    }
    return keys.automaton;
  }

  private KeyMatcher matcher() {
    if (keys.matcher == null) {
      keys.matcher = new KeyMatcher(program, automaton(), tallies);
    }
    return keys.matcher;
  }

  private static byte[] rest(PayloadReader payload) {
    return Arrays.copyOfRange(
        payload.bytes(), payload.position(), payload.position() + payload.remaining());
  }
}
