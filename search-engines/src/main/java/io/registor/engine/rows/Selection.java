package io.registor.engine.rows;

import java.util.BitSet;

/** What a {@link RowSelector} has said of a run of records. */
record Selection(BitSet selected, BitSet undecided) {}
