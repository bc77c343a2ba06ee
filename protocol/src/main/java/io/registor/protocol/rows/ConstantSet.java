package io.registor.protocol.rows;

import io.registor.protocol.dict.Keys;
import io.registor.protocol.program.FieldReader;
import io.registor.protocol.program.FieldWriter;
import io.registor.protocol.program.InvalidProgramException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The members of a set in an expression, packed as a dictionary's keys are. */
public final class ConstantSet {
  private ConstantSet() {}

  public static byte[] encode(Keys members) {
    FieldWriter out = new FieldWriter();
    members.write(out);
    return out.toBytes();
  }

  /** The members of a verified {@link Op#IN_TEXTS} or {@link Op#IN_NUMBERS}. */
  public static Keys keys(Expr set) {
    try {
      return decode(set.bytes());
    } catch (InvalidProgramException unverified) {
      throw new IllegalArgumentException(unverified);
    }
  }

  /** The same, each in an array of its own. */
  public static List<byte[]> members(Expr set) {
    Keys keys = keys(set);
    List<byte[]> members = new ArrayList<>();
    for (int key = 0; key < keys.size(); key++) {
      members.add(Arrays.copyOfRange(keys.bytes(), keys.start(key), keys.end(key)));
    }
    return members;
  }

  static Keys decode(byte[] encoded) throws InvalidProgramException {
    return Keys.read(new FieldReader(encoded, 0));
  }
}
