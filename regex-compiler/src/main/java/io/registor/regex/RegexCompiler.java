package io.registor.regex;

import io.registor.protocol.regex.CharSet;
import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Disassembler;
import io.registor.protocol.regex.FinderPlan;
import io.registor.protocol.regex.LiteralSet;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.RemuListing;
import io.registor.protocol.regex.Report;
import io.registor.protocol.regex.Scope;
import io.registor.protocol.regex.StopRule;
import io.registor.regex.code.CodeGenerator;
import io.registor.regex.code.CodeSize;
import io.registor.regex.code.Tries;
import io.registor.regex.finder.FinderPlanner;
import io.registor.regex.literals.LiteralSets;
import io.registor.regex.remu.RemuCompiler;
import io.registor.regex.syntax.Patterns;
import io.registor.regex.tree.Node;
import io.registor.regex.tree.Nodes;
import io.registor.regex.tree.PatternSets;
import io.registor.regex.tree.Simplifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Compiles patterns to a program: it parses them, simplifies the tree, plans the finder and
 * generates code. Thread-safe. The syntax and the limits are in {@code docs/patterns.md}.
 */
public final class RegexCompiler {
  private RegexCompiler() {}

  /**
   * Compiles a search for any of the patterns. Without patterns nothing matches. A long list of
   * plain strings becomes a {@link LiteralSet}, and in one of other patterns each gets its own
   * plan.
   *
   * @throws PatternException if a pattern is malformed, too big, or needs what is not supported
   */
  public static RegexProgram compile(List<byte[]> patterns, RegexOptions options, Report report) {
    LiteralSet literals = LiteralSets.of(patterns, options, report);
    if (literals != null) {
      return program(Patterns.parse(List.of(), options), 0, options, report).withLiterals(literals);
    }
    Node tree = simplify(Patterns.parse(patterns, options), options, List.of());
    RegexProgram set = patternSet(tree, options, report);
    return set != null ? set : generate(tree, patterns.size(), options, report, List.of());
  }

  /**
   * As {@link #compile}, but always to code, and adds the REMU listing if there is one. Only
   * modelled hardware needs it.
   */
  public static RegexProgram compileWithListing(
      List<byte[]> patterns, RegexOptions options, Report report) {
    Node parsed = Patterns.parse(patterns, options);
    RegexProgram program = program(parsed, patterns.size(), options, report);
    return RemuCompiler.compile(parsed, program, options.caret())
            instanceof RemuCompiler.Outcome.Listed listed
        ? program.withListing(listed.listing())
        : program;
  }

  /**
   * Compiles a test of whether a whole text, which is short, matches the pattern.
   *
   * @throws PatternException as {@link #compile} does
   */
  public static RegexProgram compileWhole(byte[] pattern, RegexOptions options) {
    CharSet any = options.utf8() ? CharSet.ANY : CharSet.range(0, 0xff);
    Node parsed = Patterns.parse(List.of(pattern), options);
    Node whole =
        Nodes.concat(new Node.Peek(any, true, true), parsed, new Node.Peek(any, false, true));
    Code code =
        code(Simplifier.simplify(whole, Simplifier.Branches.ORDERED), 1, options, List.of());
    return new RegexProgram(
        StopRule.PRIORITY,
        Scope.STREAM,
        options.utf8(),
        options.terminator(),
        code,
        FinderPlan.NONE,
        Report.ALL_MATCHES,
        null);
  }

  /**
   * Describes what the patterns compile to.
   *
   * @throws PatternException as {@link #compile} does
   */
  public static Explanation explain(List<byte[]> patterns, RegexOptions options) {
    Node parsed = Patterns.parse(patterns, options);
    Node tree = simplify(parsed, options, List.of());
    RegexProgram program = generate(tree, patterns.size(), options, Report.ALL_MATCHES, List.of());
    String code = Disassembler.code(program.code(), program.utf8());
    RegexProgram set = patternSet(tree, options, Report.ALL_MATCHES);
    String finder =
        set != null ? Disassembler.branches(set.branches()) : Disassembler.finder(program.finder());
    return switch (RemuCompiler.compile(parsed, program, options.caret())) {
      case RemuCompiler.Outcome.Listed(RemuListing listing) ->
          new Explanation(Disassembler.listing(listing), listing.lines().size(), "", code, finder);
      case RemuCompiler.Outcome.Unlisted(String reason) ->
          new Explanation("", 0, reason, code, finder);
    };
  }

  /**
   * Compiles one pattern so that its named groups are the code's first, and adds their names.
   *
   * @throws PatternException as {@link #compile} does
   */
  public static RegexProgram compileSavingNamedGroups(
      byte[] pattern, RegexOptions options, List<String> names) {
    Map<Integer, String> groups = new LinkedHashMap<>();
    Node parsed = Patterns.parse(pattern, options, groups);
    names.addAll(groups.values());
    return program(parsed, 1, options, Report.ALL_MATCHES, List.copyOf(groups.keySet()));
  }

  private static RegexProgram program(
      Node parsed, int patternCount, RegexOptions options, Report report) {
    return program(parsed, patternCount, options, report, List.of());
  }

  private static RegexProgram program(
      Node parsed, int patternCount, RegexOptions options, Report report, List<Integer> saved) {
    return generate(simplify(parsed, options, saved), patternCount, options, report, saved);
  }

  private static Node simplify(Node parsed, RegexOptions options, List<Integer> saved) {
    boolean ordered = stopRule(options) == StopRule.PRIORITY;
    return Simplifier.simplify(
        parsed, ordered ? Simplifier.Branches.ORDERED : Simplifier.Branches.UNORDERED, saved);
  }

  private static RegexProgram generate(
      Node tree, int patternCount, RegexOptions options, Report report, List<Integer> saved) {
    boolean ordered = stopRule(options) == StopRule.PRIORITY;
    Code code = code(ordered ? tree : Tries.factor(tree), patternCount, options, saved);
    int terminator = options.terminator();
    Scope scope = scope(tree, options);
    FinderPlan finder = FinderPlanner.plan(tree, options.utf8(), scope, terminator);
    return new RegexProgram(
        stopRule(options), scope, options.utf8(), terminator, code, finder, report, null);
  }

  /** A program whose branches have their own plans, if the tree calls for one and fits. */
  private static @Nullable RegexProgram patternSet(Node tree, RegexOptions options, Report report) {
    List<Node> members = PatternSets.members(tree);
    if (members.isEmpty() || scope(tree, options) != Scope.LINE) {
      return null;
    }
    Node choice = new Node.Alternate(members);
    int size = CodeSize.of(choice);
    if (size > CodeSize.LIMIT) {
      return null;
    }
    int terminator = options.terminator();
    List<FinderPlan> plans = FinderPlanner.planEach(members, options.utf8(), terminator);
    Code code = CodeGenerator.generate(choice, size, options.utf8(), List.of());
    if (plans.isEmpty() || code.groupCount() > RegexProgram.MAX_GROUPS) {
      return null;
    }
    return new RegexProgram(
        stopRule(options),
        Scope.LINE,
        options.utf8(),
        terminator,
        code,
        FinderPlan.NONE,
        report,
        null,
        plans,
        null);
  }

  private static StopRule stopRule(RegexOptions options) {
    return options.dialect() == Dialect.PERL ? StopRule.PRIORITY : StopRule.LONGEST;
  }

  private static Scope scope(Node tree, RegexOptions options) {
    return options.multiline() && sees(tree, options.terminator()) ? Scope.STREAM : Scope.LINE;
  }

  private static Code code(Node tree, int patternCount, RegexOptions options, List<Integer> saved) {
    int culprit = patternCount == 1 ? 0 : -1;
    int size = CodeSize.of(tree);
    if (size > CodeSize.LIMIT) {
      String together =
          "the patterns together need over " + RegexProgram.MAX_LINES + " instructions";
      throw new PatternException(patternCount == 1 ? CodeSize.TOO_BIG : together, culprit, 1);
    }
    Code code = CodeGenerator.generate(tree, size, options.utf8(), saved);
    if (code.groupCount() > RegexProgram.MAX_GROUPS) {
      throw new PatternException(
          "the patterns refer to over " + RegexProgram.MAX_GROUPS + " groups", culprit, 1);
    }
    return code;
  }

  /** Whether the node can consume the terminator, or tell it from an edge of the text. */
  private static boolean sees(Node node, int terminator) {
    if (node instanceof Node.Chars chars) {
      return chars.set().contains(terminator);
    } else if (node instanceof Node.Peek peek) {
      return peek.set().contains(terminator);
    }
    for (Node child : Nodes.children(node)) {
      if (sees(child, terminator)) {
        return true;
      }
    }
    return false;
  }
}
