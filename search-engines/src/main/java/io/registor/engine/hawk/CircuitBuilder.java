package io.registor.engine.hawk;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.registor.engine.hawk.Circuit.Gate;
import io.registor.engine.hawk.FieldTest.Piece;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.rows.ConstantSet;
import io.registor.protocol.rows.Decimal;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns a WHERE clause into a {@link Circuit}, or says what HAWK lacks for it. */
final class CircuitBuilder {
  /** A field, or with {@code lowered} its LOWER, which is how ILIKE arrives. */
  private record Subject(int slot, boolean lowered) {}

  private final Resources resources;
  private final Map<MaskedString, Integer> patterns = new LinkedHashMap<>();
  private final Map<Integer, BitSet> wanted = new HashMap<>();
  private long numericUnits;

  private CircuitBuilder(Resources resources) {
    this.resources = resources;
  }

  static Circuit build(@Nullable Expr where, Resources resources) throws StatusException {
    CircuitBuilder builder = new CircuitBuilder(resources);
    Gate root = where == null ? (_, _) -> Verdict.TRUE : builder.gate(where);
    return new Circuit(root, List.copyOf(builder.patterns.keySet()), builder.wanted);
  }

  private Gate gate(Expr expr) throws StatusException {
    return switch (expr.op()) {
      case AND -> junction(expr, Verdict::and);
      case OR -> junction(expr, Verdict::or);
      case NOT -> negated(gate(expr.arg(0)));
      case IS_NULL -> {
        int slot = subject(expr).slot();
        yield (fields, _) -> Verdict.of(!fields[slot].present);
      }
      case EQ -> comparison(expr, order -> order == 0);
      case NE -> negated(comparison(expr, order -> order == 0));
      case LT -> comparison(expr, order -> order < 0);
      case LE -> comparison(expr, order -> order <= 0);
      case GT -> comparison(expr, order -> order > 0);
      case GE -> comparison(expr, order -> order >= 0);
      case IN_TEXTS -> anyText(subject(expr), ConstantSet.members(expr));
      case IN_NUMBERS -> anyNumber(subject(expr), ConstantSet.members(expr));
      case LIKE -> like(subject(expr), expr.bytes());
      default -> throw new StatusException(Status.HAWK_CONDITION);
    };
  }

  private Gate junction(Expr expr, BinaryOperator<Verdict> join) throws StatusException {
    Gate[] parts = new Gate[expr.args().size()];
    for (int index = 0; index < parts.length; index++) {
      parts[index] = gate(expr.arg(index));
    }
    return (fields, bytes) -> {
      Verdict verdict = parts[0].judge(fields, bytes);
      for (int index = 1; index < parts.length; index++) {
        verdict = join.apply(verdict, parts[index].judge(fields, bytes));
      }
      return verdict;
    };
  }

  private static Gate negated(Gate gate) {
    return (fields, bytes) -> gate.judge(fields, bytes).not();
  }

  private Gate comparison(Expr expr, IntPredicate accepts) throws StatusException {
    Subject subject = subject(expr);
    Op type = expr.arg(1).op();
    byte[] constant = expr.arg(1).bytes();
    if (type == Op.NULL) {
      return (_, _) -> Verdict.UNKNOWN;
    }
    if (type == Op.TEXT && (expr.op() == Op.EQ || expr.op() == Op.NE)) {
      return anyText(subject, List.of(constant));
    }
    StatusException.require(
        (type == Op.TEXT || type == Op.NUMBER)
            && !subject.lowered()
            && constant.length < NumericUnit.REGISTER_BYTES,
        Status.HAWK_CONDITION);
    useNumericUnits(1);
    if (type == Op.TEXT) {
      return test(
          subject, false, (field, bytes) -> NumericUnit.testOrder(bytes, field, constant, accepts));
    }
    try {
      BigDecimal number = new BigDecimal(new String(constant, US_ASCII));
      Predicate<BigDecimal> passes = value -> accepts.test(value.compareTo(number));
      return test(subject, false, (field, bytes) -> NumericUnit.testValue(bytes, field, passes));
    } catch (NumberFormatException hugeExponent) {
      throw new StatusException(Status.HAWK_CONDITION, hugeExponent);
    }
  }

  private Gate anyNumber(Subject subject, List<byte[]> keys) throws StatusException {
    useNumericUnits(keys.size());
    Set<ByteBuffer> members = keys.stream().map(ByteBuffer::wrap).collect(Collectors.toSet());
    Predicate<BigDecimal> passes =
        value -> {
          byte[] text = value.toString().getBytes(US_ASCII);
          Decimal decimal = new Decimal();
          return decimal.parse(text, 0, text.length)
              && members.contains(ByteBuffer.wrap(decimal.key()));
        };
    return test(subject, false, (field, bytes) -> NumericUnit.testValue(bytes, field, passes));
  }

  private Gate anyText(Subject subject, List<byte[]> texts) throws StatusException {
    Map<Integer, Integer> lengths = new HashMap<>();
    for (byte[] text : texts) {
      if (text.length > 0) {
        lengths.put(piece(subject, MaskedString.exactly(text)).pattern(), text.length);
      }
    }
    return test(
        subject,
        false,
        FieldTest.isAnyOf(lengths, texts.stream().anyMatch(text -> text.length == 0)));
  }

  /** What lies between two % is a pattern, in which _ is a wildcard of one byte. */
  private Gate like(Subject subject, byte[] pattern) throws StatusException {
    List<MaskedString> parts = new ArrayList<>();
    StringBuilder values = new StringBuilder();
    StringBuilder masks = new StringBuilder();
    boolean wildcards = false;
    for (int at = 0; at <= pattern.length; at++) {
      if (at == pattern.length || pattern[at] == '%') {
        parts.add(new MaskedString(values.toString(), masks.toString()));
        values.setLength(0);
        masks.setLength(0);
      } else if (pattern[at] == '_') {
        values.append('\0');
        masks.append(MaskedString.WILDCARD);
        wildcards = true;
      } else {
        at += pattern[at] == '\\' && at + 1 < pattern.length ? 1 : 0;
        values.append((char) (pattern[at] & 0xff));
        masks.append(MaskedString.EXACT);
      }
    }
    if (pattern.length == 0) {
      return anyText(subject, List.of(pattern));
    }
    List<Piece> pieces = new ArrayList<>();
    for (MaskedString part : parts) {
      if (part.length() > 0) {
        pieces.add(piece(subject, part));
      }
    }
    return test(
        subject,
        wildcards,
        FieldTest.holdsInOrder(
            pieces, parts.getFirst().length() > 0, parts.getLast().length() > 0));
  }

  /** Wildcards and letter case go by bytes, which are characters only in ASCII. */
  private static Gate test(Subject subject, boolean wildcards, FieldTest test) {
    boolean needsAscii = wildcards || subject.lowered();
    return (fields, bytes) -> {
      Field field = fields[subject.slot()];
      if (!field.present) {
        return Verdict.UNKNOWN;
      }
      return field.escaped || field.lostMatches() || (needsAscii && !field.ascii)
          ? Verdict.UNDECIDED
          : test.on(field, bytes);
    };
  }

  private Subject subject(Expr test) throws StatusException {
    boolean lowered = test.arg(0).op() == Op.LOWER;
    Expr field = lowered ? test.arg(0).arg(0) : test.arg(0);
    StatusException.require(field.op() == Op.FIELD, Status.HAWK_CONDITION);
    wanted.putIfAbsent((int) field.number(), new BitSet());
    return new Subject((int) field.number(), lowered);
  }

  private Piece piece(Subject subject, MaskedString text) throws StatusException {
    StatusException.require(text.length() <= MaskedString.MAX_BYTES, Status.HAWK_TABLES);
    StatusException.require(!subject.lowered() || !text.hasCapitals(), Status.HAWK_CONDITION);
    int number =
        patterns.computeIfAbsent(subject.lowered() ? text.inAnyCase() : text, _ -> patterns.size());
    StatusException.require(
        number < resources.instances() * resources.patterns(), Status.HAWK_PATTERNS);
    requireNonNull(wanted.get(subject.slot())).set(number);
    return new Piece(number, text.length());
  }

  private void useNumericUnits(int count) throws StatusException {
    numericUnits += count;
    StatusException.require(numericUnits <= resources.numericUnits(), Status.HAWK_NUMERIC_UNITS);
  }
}
