package io.registor.regex;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Compiles as a drive would receive it, so that every test's code also passes the verifier. */
final class Programs {
  private static final Map<Character, Dialect> DIALECTS =
      Map.of('G', Dialect.BASIC, 'E', Dialect.EXTENDED, 'F', Dialect.FIXED, 'P', Dialect.PERL);

  private Programs() {}

  static RegexProgram compile(List<byte[]> patterns, RegexOptions options) {
    try {
      RegexProgram program = RegexCompiler.compile(patterns, options, Report.ALL_MATCHES);
      // These tests are about code, which a long list of words has only for modelled hardware.
      if (program.literals() != null) {
        program = RegexCompiler.compileWithListing(patterns, options, Report.ALL_MATCHES);
      }
      return RegexProgram.fromImage(program.toImage());
    } catch (InvalidProgramException e) {
      throw new AssertionError("the verifier refuses what the compiler made", e);
    }
  }

  static RegexProgram compile(String pattern, String flags) {
    return compile(List.of(pattern.getBytes(UTF_8)), options(flags));
  }

  /** Takes grep's letters {@code GEFPiwxz}, {@code U} for multiline and {@code u} for UTF-8. */
  static RegexOptions options(String flags) {
    RegexOptions.Extent extent =
        flags.contains("w") ? RegexOptions.Extent.WORD : RegexOptions.Extent.ANY;
    return new RegexOptions(
        DIALECTS.get(flags.charAt(0)),
        flags.contains("u"),
        flags.contains("i"),
        flags.contains("x") ? RegexOptions.Extent.LINE : extent,
        flags.contains("z"),
        flags.contains("U"));
  }

  /** What {@code grep -ob} finds in one text: its spans, or "empty" or "none". */
  static String matches(RegexProgram program, byte[] text) {
    CodeInterpreter interpreter = new CodeInterpreter(program, text);
    List<String> spans = new ArrayList<>();
    Optional<Span> first = interpreter.find(0);
    for (Optional<Span> match = first; match.isPresent(); ) {
      Span span = match.get();
      boolean empty = span.start() == span.end();
      if (!empty) {
        spans.add(span.toString());
      }
      match = interpreter.find(span.end() + (empty ? 1 : 0));
    }
    return first.isEmpty() ? "none" : spans.isEmpty() ? "empty" : String.join(" ", spans);
  }
}
