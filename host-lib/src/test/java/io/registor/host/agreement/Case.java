package io.registor.host.agreement;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Report;
import io.registor.protocol.regex.Report.Binary;
import io.registor.protocol.regex.Report.Detail;
import io.registor.regex.Dialect;
import io.registor.regex.RegexCompiler;
import io.registor.regex.RegexOptions;
import io.registor.regex.RegexOptions.Extent;
import java.util.List;
import java.util.Random;

/** A random search. Its text has one {@code char} for each byte. */
record Case(Expression pattern, RegexOptions options, Report report, String text) {
  private static final String[] PLAIN = {"a", "a", "a", "b", "b", "b", "c", " ", "A"};
  private static final String[] WIDE = {bytes("é"), bytes("É"), bytes("€"), bytes("😀")};
  private static final String[] BROKEN = {"\u00c3", "\u00a9", "\u00e2\u0082", "\u00ff"};

  static Case random(Random random) {
    RegexOptions options =
        new RegexOptions(
            random.nextBoolean() ? Dialect.PERL : Dialect.EXTENDED,
            random.nextBoolean(),
            random.nextInt(5) == 0,
            Extent.ANY,
            false,
            random.nextInt(4) == 0);
    return new Case(new Expressions(random, options).next(), options, report(random), text(random));
  }

  private static Report report(Random random) {
    boolean context = random.nextInt(3) == 0;
    return new Report(
        List.of(Detail.values()).get(random.nextInt(Detail.values().length)),
        random.nextInt(5) == 0,
        random.nextBoolean(),
        random.nextInt(6) == 0 ? random.nextInt(6) : Report.UNLIMITED,
        context ? random.nextInt(4) : Report.NO_CONTEXT,
        context ? random.nextInt(4) : Report.NO_CONTEXT,
        random.nextBoolean() ? Binary.TEXT : random.nextInt(4) > 0 ? Binary.WITHHOLD : Binary.SKIP);
  }

  private static String text(Random random) {
    int length = random.nextInt(random.nextInt(4) == 0 ? 2000 : 80);
    int lineLength = 2 + random.nextInt(random.nextInt(6) == 0 ? 120 : 20);
    int wideShare = random.nextInt(3) * 12;
    int brokenShare = random.nextInt(4) == 0 ? 2 : 0;
    StringBuilder text = new StringBuilder();
    while (text.length() < length) {
      int dice = random.nextInt(100);
      String[] choices = dice < brokenShare ? BROKEN : dice < wideShare ? WIDE : PLAIN;
      text.append(random.nextInt(lineLength) == 0 ? "\n" : choices[random.nextInt(choices.length)]);
    }
    if (random.nextInt(10) == 0) {
      text.insert(random.nextInt(text.length() + 1), "\0".repeat(1 + random.nextInt(9)));
    }
    return text + (random.nextBoolean() ? "\n" : "");
  }

  private static String bytes(String characters) {
    return new String(characters.getBytes(UTF_8), ISO_8859_1);
  }

  byte[] bytes() {
    return text.getBytes(ISO_8859_1);
  }

  RegexProgram compile() {
    return RegexCompiler.compileWithListing(
        List.of(pattern.text().getBytes(UTF_8)), options, report);
  }

  @Override
  public String toString() {
    return "/%s/ %s %s on \"%s\""
        .formatted(pattern.text(), options, report, text.replace("\n", "\\n"));
  }
}
