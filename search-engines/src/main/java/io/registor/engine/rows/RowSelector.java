package io.registor.engine.rows;

import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.rows.Layout;
import java.io.IOException;
import java.util.BitSet;

/** Decides in place of the filter which records pass, as modelled hardware does. */
public interface RowSelector {
  /** Comes before anything else of a stream, and may decline it. */
  void admit(Layout layout) throws StatusException;

  /**
   * Is called in commits, in file order, once for each run of whole data records. Both sets are
   * empty, and take the index of a record's first byte.
   *
   * @param selected the records that pass
   * @param undecided the records that are left to the filter
   */
  void select(Layout layout, byte[] bytes, int from, int to, BitSet selected, BitSet undecided)
      throws IOException;
}
