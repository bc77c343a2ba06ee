package io.registor.regex;

import io.registor.protocol.regex.*;
import io.registor.regex.code.*;
import io.registor.regex.finder.FinderPlanner;
import io.registor.regex.tree.*;
import java.util.*;

/** Compiles patterns. For now every pattern is a fixed ASCII string. */
public final class RegexCompiler {
  private RegexCompiler() {}

  public static RegexProgram compile(List<byte[]> patterns, RegexOptions options, Report report) {
    List<Node> branches = new ArrayList<>();
    for (byte[] pattern : patterns) {
      List<Node> parts = new ArrayList<>();
      for (byte value : pattern) {
        parts.add(new Node.Chars(CharSet.of(value & 0xff)));
      }
      branches.add(Nodes.concat(parts));
    }
    Node tree = Nodes.alternate(branches);
    int terminator = options.nulTerminated() ? 0 : '\n';
    return new RegexProgram(
        StopRule.LONGEST,
        Scope.LINE,
        options.utf8(),
        terminator,
        CodeGenerator.generate(tree, CodeSize.of(tree), options.utf8()),
        FinderPlanner.plan(tree, options.utf8(), Scope.LINE, terminator),
        report);
  }

  public static Explanation explain(List<byte[]> patterns, RegexOptions options) {
    return new Explanation("", 0, "listings are not built yet", "", "");
  }
}
