package io.registor.fuzz;

import io.registor.engine.Engine;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.regex.Report;
import io.registor.regex.Dialect;
import io.registor.regex.PatternException;
import io.registor.regex.RegexCompiler;
import io.registor.regex.RegexOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Patterns in any dialect, alone or in a crowd, and a text whose matches are counted twice. */
public final class PatternFuzzer {
  private static final List<String> PERL =
      List.of(
          "ERROR \\d+",
          "(?i)straße|\\bcafé\\b|[^\\W\\d]{2,5}?x",
          "^(a|ab)(c|bcd)*+\\1\\g{-1}$",
          "(?<n>a+)(?P<m>b)\\k<n>(?P=m)(?|(x)|(y))(?'o'z)\\k{o}",
          "(?<=ab|c{1,2})(?<!x)d(?=e)(?!f)\\K(?>g+)(*pla:h)",
          "\\p{Lu}\\P{sc=Greek}\\pL[[:^alpha:]\\x{e9}-\\x{ff}]\\X\\R\\h\\v\\N",
          "\\A\\Qa.b\\E\\cA\\101\\o{101}\\x41\\N{U+41}\\e\\Z|\\G[[:<:]]a\\z",
          "(?xx-i: a [b c] # remark\n)(?#remark)(?^s:.)(?mnUJ)a{,3}b{2,}");

  private static final List<String> POSIX =
      List.of(
          "^(ab|a)*[[:digit:]]{2,3}c?$",
          "\\(a*\\)b\\{1,2\\}\\1\\|\\<c\\+\\>",
          "[]a-c[.-.][=e=]][^[:space:]é]\\w\\S\\b\\B\\`\\'",
          "(a|b)+\\1.*ERROR");
  private static final String TEXT = "ERROR 42 café\nabcd ab12c aabaa\r\nStraße ΑΩ a.b\n";

  /** Past these, an input is legal but slow, and would starve the others. */
  private static final int MAX_RUN_PROGRAM_BYTES = 64 << 10;

  private static final int MAX_TEXT_BYTES = 128;

  private static final Report COUNT = Report.of(Report.Detail.MATCH_COUNT, false);

  private PatternFuzzer() {}

  public static void fuzzerInitialize(String[] arguments) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    // The lowest options are the dialect and UTF-8.
    for (int options = 0; options < 2 * Dialect.values().length; options++) {
      boolean perl = new Parts(Parts.join(options)).choose(Dialect.values()) == Dialect.PERL;
      for (String pattern : perl ? PERL : POSIX) {
        seeds.add(Parts.join(options, pattern, TEXT));
      }
      seeds.add(Parts.join(options, "ab", TEXT, "c.f"));
    }
    Corpus.of(arguments).seed(seeds);
  }

  public static void fuzzerTestOneInput(byte[] input) {
    Parts parts = new Parts(input);
    RegexOptions options =
        new RegexOptions(
            parts.choose(Dialect.values()),
            parts.flag(),
            parts.flag(),
            parts.choose(RegexOptions.Extent.values()),
            parts.flag(),
            parts.flag());
    List<byte[]> patterns = new ArrayList<>(List.of(parts.bytes(0)));
    if (parts.bytes(2).length > 0) {
      patterns.add(parts.bytes(2));
    }
    boolean simulated = parts.flag();
    if (parts.flag()) {
      patterns.addAll(Programs.CROWD);
    }
    ProgramImage usual;
    ProgramImage listed;
    try {
      usual = RegexCompiler.compile(patterns, options, COUNT).toImage();
      if (usual.bytes().length > MAX_RUN_PROGRAM_BYTES) {
        return;
      }
      listed = RegexCompiler.compileWithListing(patterns, options, COUNT).toImage();
    } catch (PatternException e) {
      Oracle.requireDeliberate(e);
      return;
    }
    byte[] text = Arrays.copyOf(parts.bytes(1), Math.min(parts.bytes(1).length, MAX_TEXT_BYTES));
    Optional<byte[]> count =
        Engines.run(Engines.loadCompiled(usual), text, Engines.SHORT_SLICE_BYTES);
    if (count.isEmpty()) {
      return;
    }
    Engine<?, ?> engine = Engines.loadCompiled(listed);
    Optional<byte[]> other =
        simulated
            ? Engines.simulate(engine, text)
            : Engines.run(engine, text, Engines.LONG_SLICE_BYTES);
    Oracle.require(
        other.isEmpty() || Arrays.equals(count.get(), other.get()),
        "the count depends on the plan, the slices or the fidelity");
  }
}
