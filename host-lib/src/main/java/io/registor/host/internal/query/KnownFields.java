package io.registor.host.internal.query;

import io.registor.protocol.rows.Column;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowSummary;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells a field that some inputs lack, which is NULL there, from one that none has. */
public final class KnownFields {
  private final List<Column> columns;
  private final BitSet unknown = new BitSet();
  private final Set<String> names = new LinkedHashSet<>();
  private int width;
  private boolean exhaustive = true;

  public KnownFields(List<Column> columns) {
    this.columns = columns;
    for (int slot = 0; slot < columns.size(); slot++) {
      unknown.set(slot, columns.get(slot).isNamed());
    }
  }

  public void learn(Layout layout) {
    for (int slot = 0; slot < columns.size(); slot++) {
      unknown.set(slot, unknown.get(slot) && layout.column(slot) < 0);
    }
    if (!unknown.isEmpty()) {
      names.addAll(layout.names());
    }
    width = Math.max(width, layout.width());
    exhaustive &= layout.exhaustive();
  }

  public void learn(RowSummary summary) {
    unknown.andNot(summary.seenSlots());
  }

  boolean allKnown() {
    return unknown.isEmpty();
  }

  /** Whether no unread record of the inputs so far could have a further field. */
  boolean isExhaustive() {
    return exhaustive;
  }

  /** The message for a field that no input has had, unless they were all empty. */
  public @Nullable String fault() {
    return unknown.isEmpty() || width == 0
        ? null
        : Layout.unknownField(columns.get(unknown.nextSetBit(0)).name(), names, width);
  }
}
