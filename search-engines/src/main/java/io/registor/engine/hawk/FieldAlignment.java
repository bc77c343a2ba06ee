package io.registor.engine.hawk;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The field alignment unit. The automata match without regard to fields; this gives each match to
 * the field in which it ends, and judges each record when it is over.
 */
final class FieldAlignment {
  private final Circuit circuit;

  /** By their places in the record; null where the query tests nothing. */
  private final @Nullable Field[] byColumn;

  private final Field[] bySlot;
  private final byte[] bytes;
  private final BitSet selected;
  private final BitSet undecided;
  private @Nullable Field current;
  private int column;
  private int recordStart;
  private boolean irregular;

  long undecidedBytes;

  /**
   * For the records of {@code bytes} from {@code from} on. Their first bytes name them in the sets.
   */
  FieldAlignment(
      Circuit circuit, Wiring wiring, byte[] bytes, int from, BitSet selected, BitSet undecided) {
    this.circuit = circuit;
    this.byColumn = wiring.byColumn();
    this.bySlot = wiring.bySlot();
    this.bytes = bytes;
    this.selected = selected;
    this.undecided = undecided;
    beginRecord(from);
  }

  void openField(int start) {
    column++;
    current = column < byColumn.length ? byColumn[column] : null;
    if (current != null) {
      current.open(start);
    }
  }

  /** The open field proves to start later, after a quote or a space. */
  void moveStart(int start) {
    if (current != null) {
      current.open(start);
    }
  }

  void closeField(int end) {
    if (current != null) {
      current.to = end;
    }
    current = null;
  }

  void noteEscape() {
    if (current != null) {
      current.escaped = true;
    }
  }

  void noteNonAscii() {
    if (current != null) {
      current.ascii = false;
    }
  }

  /** The record is not of the plain form that the delimiter detector knows. */
  void noteIrregular() {
    irregular = true;
  }

  /** Whether a match that ends here could matter. */
  boolean wantsMatches() {
    return current != null && !current.wanted.isEmpty();
  }

  void align(int pattern, int end) {
    if (current != null && current.wanted.get(pattern)) {
      current.addMatch(pattern, end);
    }
  }

  void endRecord(int next) {
    Verdict verdict = irregular ? Verdict.UNDECIDED : circuit.root().judge(bySlot, bytes);
    if (verdict == Verdict.TRUE) {
      selected.set(recordStart);
    } else if (verdict == Verdict.UNDECIDED) {
      undecided.set(recordStart);
      undecidedBytes += next - recordStart;
    }
    beginRecord(next);
  }

  boolean isInsideRecord(int offset) {
    return offset > recordStart;
  }

  private void beginRecord(int start) {
    recordStart = start;
    column = -1;
    current = null;
    irregular = false;
    for (Field field : bySlot) {
      field.present = false;
    }
  }
}
