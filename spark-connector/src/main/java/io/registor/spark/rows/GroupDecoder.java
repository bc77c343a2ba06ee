package io.registor.spark.rows;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.registor.engine.query.Cells;
import io.registor.engine.query.GroupTable;
import io.registor.engine.rows.Evaluator;
import io.registor.engine.rows.Row;
import io.registor.engine.rows.Term;
import io.registor.engine.rows.Value;
import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.Decimal;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.spark.drive.Split;
import io.registor.spark.read.Decoder;
import java.math.BigInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Merges a split's partial groups, and holds them back until it ends, so that it can be searched
 * again. Past a limit they are given out early, and then it cannot.
 */
final class GroupDecoder extends QueryDecoder {
  private static final long MAX_HELD_BYTES = 32 << 20;
  private static final BigInteger GREATEST = BigInteger.valueOf(Long.MAX_VALUE);

  private final int keyCount;
  private final Row key;
  private final Term[] keyParts;
  private final Value[] cells;

  /** For each sum, what is still to be given of it. */
  private final BigInteger[] excess;

  private GroupTable table;
  private long heldBytes;
  private int nextGroup;
  private boolean giving;
  private boolean gaveEarly;
  private boolean hasExcess;
  private boolean owesRow;

  GroupDecoder(QueryProgram program, ExpectedHeader header, Split split) {
    super(program, header, split);
    keyCount = program.values().size();
    key = new Row(keyCount);
    keyParts =
        new Evaluator(program.input().options().year())
            .terms(IntStream.range(0, keyCount).mapToObj(Expr::field).toList());
    cells = Decoder.cells(keyCount + program.aggregates().size());
    excess = new BigInteger[program.aggregates().size()];
    table = new GroupTable(keyCount, program.aggregates());
    owesRow = keyCount == 0;
  }

  /** The aggregates of no rows: counts of 0, and NULL for the rest. */
  static Value[] ofNoRows(QueryProgram program) {
    return program.aggregates().stream()
        .map(aggregate -> isCount(aggregate) ? new Value().setCount(0) : new Value())
        .toArray(Value[]::new);
  }

  private static boolean isCount(Expr aggregate) {
    return aggregate.op() == Op.COUNT || aggregate.op() == Op.COUNT_ROWS;
  }

  @Override
  void take(PayloadReader message) throws MalformedResultException {
    heldBytes += message.remaining();
    for (long left = Math.min(message.number(), message.remaining() + 1L); left > 0; left--) {
      for (int part = 0; part < keyCount; part++) {
        Cells.read(message, key.field(part));
      }
      int group = table.groupOf(keyParts, key);
      for (int index = 0; index < excess.length; index++) {
        table.accumulator(index).merge(group, message);
      }
      owesRow = false;
    }
    giving = heldBytes > MAX_HELD_BYTES;
    gaveEarly |= giving;
  }

  @Override
  public void end() {
    giving = true;
  }

  @Override
  public boolean repeats() {
    return !gaveEarly;
  }

  @Override
  public Value @Nullable [] next() throws MalformedResultException {
    if (!giving) {
      return null;
    } else if (owesRow) {
      owesRow = false;
      return ofNoRows(program);
    } else if (hasExcess) {
      Value[] neutral = ofNoRows(program);
      System.arraycopy(neutral, 0, cells, keyCount, neutral.length);
      return withSums();
    } else if (nextGroup == table.size()) {
      table = new GroupTable(keyCount, program.aggregates());
      nextGroup = 0;
      heldBytes = 0;
      giving = false;
      return null;
    }
    if (keyCount > 0) {
      System.arraycopy(table.key(nextGroup), 0, cells, 0, keyCount);
    }
    for (int index = 0; index < excess.length; index++) {
      Value result = cells[keyCount + index];
      table.accumulator(index).result(nextGroup, result);
      boolean large =
          program.aggregates().get(index).op() == Op.SUM && result.length() > Decimal.SMALL_DIGITS;
      excess[index] = large ? new BigInteger(result.toString()) : BigInteger.ZERO;
    }
    nextGroup++;
    return withSums();
  }

  /** A sum that no long holds is spread over several rows, and overflows by Spark's own rules. */
  private Value[] withSums() {
    hasExcess = false;
    for (int index = 0; index < excess.length; index++) {
      if (excess[index].signum() != 0) {
        BigInteger part = excess[index].min(GREATEST).max(GREATEST.negate());
        cells[keyCount + index].setCopy(part.toString().getBytes(US_ASCII));
        excess[index] = excess[index].subtract(part);
        hasExcess |= excess[index].signum() != 0;
      }
    }
    return cells;
  }
}
