package io.registor.tools.inputs;

import io.registor.tools.process.OsText;
import java.util.Arrays;
import java.util.Comparator;

/**
 * Names by their bytes, but runs of digits by their value: {@code app.log.2} before {@code
 * app.log.10}.
 */
final class NaturalOrder implements Comparator<String> {
  @Override
  public int compare(String one, String other) {
    byte[] left = OsText.encode(one);
    byte[] right = OsText.encode(other);
    int at = 0;
    int to = 0;
    while (at < left.length && to < right.length) {
      boolean numbers = isDigit(left, at) && isDigit(right, to);
      at = numbers ? afterZeros(left, at) : at;
      to = numbers ? afterZeros(right, to) : to;
      int leftLength = numbers ? digits(left, at) : 1;
      int rightLength = numbers ? digits(right, to) : 1;
      int order =
          leftLength != rightLength
              ? leftLength - rightLength
              : Arrays.compareUnsigned(left, at, at + leftLength, right, to, to + rightLength);
      if (order != 0) {
        return order;
      }
      at += leftLength;
      to += rightLength;
    }
    int longer = (left.length - at) - (right.length - to);
    return longer != 0 ? longer : Arrays.compareUnsigned(left, right);
  }

  private static boolean isDigit(byte[] name, int at) {
    return at < name.length && name[at] >= '0' && name[at] <= '9';
  }

  private static int afterZeros(byte[] name, int from) {
    int at = from;
    while (name[at] == '0' && isDigit(name, at + 1)) {
      at++;
    }
    return at;
  }

  private static int digits(byte[] name, int from) {
    int at = from;
    while (isDigit(name, at)) {
      at++;
    }
    return at - from;
  }
}
