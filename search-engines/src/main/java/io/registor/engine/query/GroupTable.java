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

  /** Starts a key that is kept as cells. No UTF-8 has this byte. */
  private static final byte ENCODED = (byte) 0xff;

  /** Stands for this table, without keeping it in memory. */
  final Object identity = new Object();

  private final KeyTable keys = new KeyTable();
  private final Accumulator[] accumulators;
  private final ByteList key = new ByteList();
  private final PayloadReader reader = new PayloadReader();
  private final Value[] parts;

  /** Which of a key's first 64 parts were bare when it first came. 200 and "200" are one group. */
  private long[] bareParts = {};

  private long lastBare;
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
    if (terms.length == 1) {
      return groupOf(terms[0].of(row));
    }
    return terms.length == 0 && size > 0 ? 0 : groupOfParts(terms, row);
  }

  /** A key of one part is mostly kept as it is, which saves a copy for each row. */
  private int groupOf(Value value) {
    if (value.isNull() || value.bytes()[value.from()] == ENCODED) {
      return groupOfOdd(value);
    }
    lastBare = value.isBare() ? 1 : 0;
    return intern(value.bytes(), value.from(), value.to());
  }

  private int groupOfOdd(Value value) {
    startKey();
    addPart(0, value);
    // The byte at the place of an empty value is no part of it.
    return intern(key.array(), 0, !value.isNull() && value.length() == 0 ? 0 : key.size());
  }

  private int groupOfParts(Term[] terms, Row row) {
    startKey();
    for (int part = 0; part != terms.length; part++) {
      addPart(part, terms[part].of(row));
    }
    return intern(key.array(), 0, key.size());
  }

  private void startKey() {
    key.clear().add(ENCODED);
    lastBare = 0;
  }

  private void addPart(int part, Value value) {
    Cells.write(value, false, key);
    lastBare |= value.isBare() && part < Long.SIZE ? 1L << part : 0;
  }

  private int intern(byte[] bytes, int from, int to) {
    int group = keys.intern(bytes, from, to);
    if (group == size) {
      open(lastBare);
    }
    return group;
  }

  /** Takes the key last looked up as the one with which this group first came. */
  void respell(int group) {
    bareParts[group] = lastBare;
  }

  /** The number here of another table's group, which is added if it is new. */
  int adopt(GroupTable other, int group) {
    lastBare = other.bareParts[group];
    return intern(
        other.keys.keys().bytes(), other.keys.keys().start(group), other.keys.keys().end(group));
  }

  void add(int group, GroupTable later, int laterGroup) {
    for (int index = 0; index != accumulators.length; index++) {
      accumulators[index].add(group, later.accumulators[index], laterGroup);
    }
  }

  void clear(int group) {
    for (int index = 0; index != accumulators.length; index++) {
      accumulators[index].clear(group);
    }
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
    byte[] bytes = keys.keys().bytes();
    int from = keys.keys().start(group);
    int to = keys.keys().end(group);
    if (from == to || bytes[from] != ENCODED) {
      parts[0].set(bytes, from, to).bare(bareParts[group] != 0);
      return parts;
    }
    reader.wrap(bytes, from + 1, to);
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
}
