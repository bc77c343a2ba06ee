package io.registor.protocol.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.program.FieldReader;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Scope;
import java.util.ArrayList;
import java.util.List;

/** Reads what a {@link BodyWriter} wrote, and verifies it: what it returns is safe to run. */
public final class BodyReader {
  private final FieldReader in;
  private int slots;
  private int nodes;
  private int regexes;

  public BodyReader(ProgramImage image) {
    this.in = new FieldReader(image);
  }

  public BodyReader(byte[] bytes) {
    this.in = new FieldReader(bytes, 0);
  }

  public void require(boolean holds, String fault) throws InvalidProgramException {
    if (!holds) {
      throw new InvalidProgramException(fault + ", " + in.remaining() + " bytes from the end");
    }
  }

  /** Checks that nothing is left. */
  public void end() throws InvalidProgramException {
    require(in.remaining() == 0, "the body is over");
  }

  /** Any 64 bits. */
  public long number() throws InvalidProgramException {
    return in.bits("number");
  }

  /** A number from 0 to {@code max}. */
  public int count(int max, String what) throws InvalidProgramException {
    return in.upTo(what, max);
  }

  public boolean flag() throws InvalidProgramException {
    return in.flag("flag");
  }

  public <T> T choice(T[] choices, String what) throws InvalidProgramException {
    return in.choice(what, choices);
  }

  public byte[] bytes(int maxLength, String what) throws InvalidProgramException {
    return in.raw(what, in.count(what, maxLength));
  }

  public String text(int maxBytes) throws InvalidProgramException {
    return new String(bytes(maxBytes, "length of a text"), UTF_8);
  }

  public List<String> texts(int maxCount, int maxBytes) throws InvalidProgramException {
    List<String> texts = new ArrayList<>();
    for (int left = count(maxCount, "number of names"); left > 0; left--) {
      texts.add(text(maxBytes));
    }
    return List.copyOf(texts);
  }

  /** Reads an input. The expressions that follow may use its slots. */
  public RowInput input() throws InvalidProgramException {
    Format format = choice(Format.values(), "format");
    String delimiter = text(RowLimits.MAX_DELIMITER_BYTES);
    RowOptions.Header header = choice(RowOptions.Header.values(), "header");
    RowOptions.BadRows badRows = choice(RowOptions.BadRows.values(), "rule for bad rows");
    int year = count(Integer.MAX_VALUE, "year");
    boolean quoted = flag();
    FieldPattern pattern = format == Format.PATTERN ? pattern() : null;
    RowOptions options = new RowOptions(format, delimiter, header, badRows, pattern, year, quoted);
    String fault = options.fault();
    require(fault == null, String.valueOf(fault));
    slots = count(RowLimits.MAX_COLUMNS, "number of fields");
    List<Column> columns = new ArrayList<>();
    for (int slot = 0; slot < slots; slot++) {
      columns.add(
          new Column(text(RowLimits.MAX_NAME_BYTES), count(RowLimits.MAX_FIELDS, "field number")));
    }
    Framing framing = flag() ? Framing.read(this) : null;
    require(format != Format.LINES && (framing == null || pattern == null), "a misplaced framing");
    return new RowInput(options, List.copyOf(columns), framing);
  }

  private FieldPattern pattern() throws InvalidProgramException {
    RegexProgram regex = regex(bytes(Integer.MAX_VALUE, "pattern"));
    List<String> names = texts(RowLimits.MAX_COLUMNS, RowLimits.MAX_NAME_BYTES);
    require(!names.isEmpty() && names.size() <= regex.code().groupCount(), "bad groups of fields");
    return new FieldPattern(regex, names);
  }

  private RegexProgram regex(byte[] image) throws InvalidProgramException {
    require(++regexes <= RowLimits.MAX_REGEXES + 1, "too many regexes");
    RegexProgram regex = RegexProgram.fromImage(ProgramImage.parse(image));
    require(
        regex.scope() == Scope.LINE && regex.terminator() == 0, "a regex is not one for values");
    return regex;
  }

  public Expr predicate() throws InvalidProgramException {
    return operand(true, 1);
  }

  public Expr value() throws InvalidProgramException {
    return operand(false, 1);
  }

  /** Reads an aggregate that can be worked out in parts. */
  public Expr aggregate() throws InvalidProgramException {
    Expr expr = expr(1);
    require(expr.op().kind() == Op.Kind.AGGREGATE && expr.number() == 0, "no aggregate");
    return expr;
  }

  private Expr operand(boolean truth, int depth) throws InvalidProgramException {
    Expr expr = expr(depth);
    require(
        truth ? expr.op().isTruth() : expr.op().kind() == Op.Kind.VALUE,
        "an operand of the wrong type");
    return expr;
  }

  private Expr expr(int depth) throws InvalidProgramException {
    require(depth <= RowLimits.MAX_EXPRESSION_DEPTH, "an expression is too deep");
    require(++nodes <= RowLimits.MAX_EXPRESSION_NODES, "the expressions are too large");
    Op op = choice(Op.values(), "operator");
    long number = number();
    byte[] bytes =
        bytes(op == Op.LIKE ? 2 * RowLimits.MAX_LIKE_BYTES : Integer.MAX_VALUE, "constant");
    int arity = count(RowLimits.MAX_EXPRESSION_NODES, "number of operands");
    require(op.arity() == Op.MANY ? arity > 0 : arity == op.arity(), "a wrong number of operands");
    switch (op) {
      case FIELD -> require(number >= 0 && number < slots, "a field without a slot");
      case FILE -> require(false, "the drive knows no file names");
      case NUMBER -> require(new Decimal().parse(bytes, 0, bytes.length), "a bad number");
      case TIME -> require(Times.isInRange(number), "a bad time");
      case DATE_TRUNC -> require(number >= 0 && number < Times.Unit.values().length, "a bad unit");
      case CAST -> require(number >= 0 && number < Cast.values().length, "a bad type");
      case REGEXP -> regex(bytes);
      case IN_TEXTS, IN_NUMBERS -> ConstantSet.decode(bytes);
      default -> {}
    }
    List<Expr> args = new ArrayList<>();
    while (args.size() < arity) {
      args.add(operand(op.kind() == Op.Kind.LOGIC, depth + 1));
    }
    return new Expr(op, List.copyOf(args), number, bytes);
  }
}
