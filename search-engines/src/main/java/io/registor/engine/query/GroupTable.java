package io.registor.engine.query;

import io.registor.engine.rows.Row;
import io.registor.engine.rows.Term;
import io.registor.engine.rows.Value;
import io.registor.protocol.dict.KeyTable;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Expr;
import java.util.Arrays;
import java.util.List;

/**
 * Groups in the order in which they first came, with their aggregates. On the wire a group is a
 * cell for each part of its key, and then each aggregate's partial result. One thread uses a table.
 */
public final class GroupTable {
  private static final int BYTES_PER_GROUP = 40;
  private static final int BYTES_PER_AGGREGATE = 24;

  private final KeyTable keys = new KeyTable();
  private final Accumulator[] accumulators;
  private final ByteList key = new ByteList();
  private final PayloadReader reader = new PayloadReader();
  private final Value[] parts;

  /** Which of a key's first 64 parts were bare when it first came. 200 and "200" are one group. */
  private long[] bareParts = {};

  private int size;

  public GroupTable(int keyParts, List<Expr> aggregates) {
    parts = new Value[keyParts];
    for (int part = 0; part < keyParts; part++) {
      parts[part] = new Value();
    }
    accumulators = new Accumulator[aggregates.size()];
    for (int index = 0; index < accumulators.length; index++) {
      accumulators[index] = Accumulator.of(aggregates.get(index).op());
    }
  }

  public int size() {
    return size;
  }

  long memoryBytes() {
    long bytes =
        keys.keys().totalBytes()
            + (long) size * (BYTES_PER_GROUP + BYTES_PER_AGGREGATE * accumulators.length);
    for (int index = 0; index != accumulators.length; index++) {
      bytes += accumulators[index].extraBytes();
    }
    return bytes;
  }

  public Accumulator accumulator(int index) {
    return accumulators[index];
  }

  /** The number of the group whose key these terms give, which is added if it is new. */
  public int groupOf(Term[] terms, Row row) {
    if (terms.length == 0 && size > 0) {
      return 0;
    }
    key.clear();
    long bare = 0;
    for (int part = 0; part != terms.length; part++) {
      bare |= addPart(part, terms[part].of(row));
    }
    return intern(bare);
  }

  private long addPart(int part, Value value) {
    Cells.write(value, false, key);
    return value.isBare() && part < Long.SIZE ? 1L << part : 0;
  }

  private int intern(long bare) {
    int group = keys.intern(key.array(), 0, key.size());
    if (group == size) {
      open(bare);
    }
    return group;
  }

  private void open(long bare) {
    if (size == bareParts.length) {
      bareParts = Arrays.copyOf(bareParts, size + size / 2 + 16);
      for (Accumulator accumulator : accumulators) {
        accumulator.grow(bareParts.length);
      }
    }
    bareParts[size++] = bare;
  }

  /**
   * One part after another of a group's key. They are valid until the next call, and not padded.
   */
  public Value[] key(int group) throws MalformedResultException {
    reader.wrap(keys.keys().bytes(), keys.keys().start(group), keys.keys().end(group));
    for (int part = 0; part < parts.length; part++) {
      Cells.read(reader, parts[part]);
      parts[part].bare(part < Long.SIZE && (bareParts[group] >>> part & 1) != 0);
    }
    return parts;
  }

  void write(int group, ByteList out) throws MalformedResultException {
    for (Value part : key(group)) {
      Cells.write(part, out);
    }
    for (Accumulator accumulator : accumulators) {
      accumulator.write(group, out);
    }
  }

  /** Adds one group that {@link #write} wrote of later rows. */
  void merge(PayloadReader in) throws MalformedResultException {
    key.clear();
    long bare = 0;
    for (int part = 0; part < parts.length; part++) {
      Cells.read(in, parts[part]);
      bare |= addPart(part, parts[part]);
    }
    int group = intern(bare);
    for (Accumulator accumulator : accumulators) {
      accumulator.merge(group, in);
    }
  }
}
