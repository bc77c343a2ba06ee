package io.registor.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.host.internal.dict.Recipe;
import io.registor.protocol.dict.DictionaryProgram;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.plugin.PluginProgram;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.regex.Report;
import io.registor.protocol.rows.RowOptions;
import io.registor.query.dict.Reading;
import io.registor.query.dict.TokenFile;
import io.registor.query.events.RuleCompiler;
import io.registor.query.events.TupleLayouts;
import io.registor.query.rows.FieldPatterns;
import io.registor.query.sql.QueryCompiler;
import io.registor.regex.Dialect;
import io.registor.regex.RegexCompiler;
import io.registor.regex.RegexOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Seeds from our own compilers. They are short, and find something in {@link Rows#SAMPLES}. */
final class Programs {
  private static final List<String> PATTERNS =
      List.of(
          "ada",
          "(ada|bob).{2,5}[0-9]+$",
          "\\b(a)d\\1(?=.)(?<!x)\\K(?>.+?)",
          "(?:a*|0)*[,\\s]\\d|\\G/é?\\n.");

  /** Enough patterns, in any dialect but the fixed, that each gets a plan of its own. */
  static final List<byte[]> CROWD =
      IntStream.range(0, 24)
          .mapToObj(n -> "%1$cq%1$c.x*%1$c".formatted('A' + n).getBytes(UTF_8))
          .toList();

  private Programs() {}

  static List<ProgramImage> ofEveryKind() {
    List<ProgramImage> programs = new ArrayList<>();
    addPatterns(programs);
    addDictionaries(programs);
    programs.add(
        new PluginProgram("tally", Map.of("unit", "2", "label", "é", "quiet", "false")).toImage());
    Rows files = new Rows(new byte[0]);
    RowOptions detected = RowOptions.detect();
    for (String query : SqlFuzzer.QUERIES) {
      programs.add(QueryCompiler.compile(query, detected, files).program().toImage());
    }
    RowOptions fields = detected.withPattern(FieldPatterns.compile("(?<a>.)(?<b>.*)"));
    programs.add(QueryCompiler.compile("SELECT b", fields, files).program().toImage());
    for (EventProgram.Detail detail : EventProgram.Detail.values()) {
      EventProgram.Mode mode = new EventProgram.Mode(detail, true, false);
      for (String rule : RuleFuzzer.RULES) {
        programs.add(RuleCompiler.compile(rule, detected, null, mode, files).toImage());
      }
      String rule = RuleFuzzer.RULES.getFirst();
      programs.add(
          RuleCompiler.compile(rule, detected, TupleLayouts.parse(RuleFuzzer.LAYOUT), mode, files)
              .toImage());
    }
    return programs;
  }

  static ProgramImage regex(String pattern, RegexOptions options, Report report) {
    return RegexCompiler.compileWithListing(List.of(pattern.getBytes(UTF_8)), options, report)
        .toImage();
  }

  private static void addPatterns(List<ProgramImage> programs) {
    RegexOptions multiline =
        new RegexOptions(Dialect.PERL, true, false, RegexOptions.Extent.ANY, false, true);
    Report context =
        new Report(Report.Detail.MARKED_LINES, false, true, 2, 1, 1, Report.Binary.WITHHOLD);
    for (String pattern : PATTERNS) {
      programs.add(regex(pattern, RegexOptions.of(Dialect.PERL, false), context));
      programs.add(regex(pattern.replace("\\G", ""), multiline, Report.ALL_MATCHES));
    }
    programs.add(regex("a.a|(0+)\\1{1,2}", RegexOptions.of(Dialect.EXTENDED, false), context));
    List<byte[]> set = new ArrayList<>(CROWD);
    set.add("ada.\\d+".getBytes(UTF_8));
    programs.add(
        RegexCompiler.compile(set, RegexOptions.of(Dialect.PERL, false), context).toImage());
    List<byte[]> words =
        IntStream.range(200, 501).mapToObj(n -> String.valueOf(n).getBytes(UTF_8)).toList();
    programs.add(
        RegexCompiler.compile(words, RegexOptions.of(Dialect.FIXED, false), context).toImage());
  }

  private static void addDictionaries(List<ProgramImage> programs) {
    for (Reading reading : Reading.values()) {
      Recipe recipe = new Recipe();
      recipe.add("words", "ada\nad\nada 500\nb.b\né\n".getBytes(UTF_8));
      if (reading == Reading.OUTSIDE_TOKENS) {
        recipe.takeTokens(new TokenFile("tokens", "0 1\n2 5\n7 10\n".getBytes(UTF_8)));
      } else {
        recipe.read(reading);
      }
      if (reading == Reading.IGNORE_CASE) {
        recipe.keepLongest();
      }
      for (DictionaryProgram.Detail detail : DictionaryProgram.Detail.values()) {
        programs.add(recipe.build().program(detail).toImage());
      }
    }
  }
}
