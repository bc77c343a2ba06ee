package io.registor.engine.hawk;

import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Which field of one file's records each of the query's slots stands for. */
@SuppressWarnings("ArrayRecordComponent") // Read for every field, and never compared.
record Wiring(Field[] bySlot, @Nullable Field[] byColumn) {
  /** {@code columnOf} gives a slot's place in the record from 0, or -1 if the file lacks it. */
  static Wiring of(Circuit circuit, IntUnaryOperator columnOf, Resources resources)
      throws StatusException {
    int slots = circuit.wanted().keySet().stream().mapToInt(slot -> slot + 1).max().orElse(0);
    Field[] bySlot = new Field[slots];
    Arrays.fill(bySlot, new Field());
    @Nullable Field[] byColumn = new Field[resources.fields()];
    for (Map.Entry<Integer, BitSet> tested : circuit.wanted().entrySet()) {
      int column = columnOf.applyAsInt(tested.getKey());
      StatusException.require(column < resources.fields(), Status.HAWK_FIELDS);
      if (column >= 0) {
        Field field = Objects.requireNonNullElseGet(byColumn[column], Field::new);
        field.wanted.or(tested.getValue());
        byColumn[column] = field;
        bySlot[tested.getKey()] = field;
      }
    }
    return new Wiring(bySlot, byColumn);
  }
}
