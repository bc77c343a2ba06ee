package io.registor.tools.drive;

import io.registor.device.ftl.Geometry;
import io.registor.device.profile.Profile;
import io.registor.tools.process.CommandException;
import io.registor.tools.report.Numbers;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sizes as people write them. */
public final class Sizes {
  private static final String UNITS = "KMGTP";
  private static final Pattern SIZE =
      Pattern.compile("(\\d{1,20}(?:\\.\\d{1,20})?) ?(?:([KMGTP])(I?B|I)?|B)?");

  private Sizes() {}

  /**
   * The geometry for a {@code --size}. As for truncate, 8G and 8GiB are binary and 8GB is decimal.
   */
  public static Geometry geometry(String size, Profile profile) throws CommandException {
    String complaint = "invalid argument '" + size + "' for --size; ";
    Matcher parts = SIZE.matcher(size.strip().toUpperCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new CommandException(complaint + "write it like 512M, 8G or 4T");
    }
    int power = parts.group(2) == null ? 0 : UNITS.indexOf(parts.group(2)) + 1;
    BigDecimal bytes =
        new BigDecimal(parts.group(1))
            .multiply(BigDecimal.valueOf("B".equals(parts.group(3)) ? 1000 : 1024).pow(power));
    try {
      return Geometry.of(
          bytes.min(BigDecimal.valueOf(2 * Geometry.MAX_BYTES)).longValue(), profile);
    } catch (IllegalArgumentException e) {
      throw new CommandException(complaint + e.getMessage(), e);
    }
  }

  /** Such as {@code 1.5 GiB}. */
  public static String text(long bytes) {
    int power = Math.min(UNITS.length(), (63 - Long.numberOfLeadingZeros(bytes | 1)) / 10);
    return power == 0
        ? bytes + " B"
        : Numbers.rounded((double) bytes / (1L << (10 * power)), 3)
            + " "
            + UNITS.charAt(power - 1)
            + "iB";
  }
}
