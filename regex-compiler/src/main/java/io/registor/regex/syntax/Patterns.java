package io.registor.regex.syntax;

import io.registor.regex.Dialect;
import io.registor.regex.PatternException;
import io.registor.regex.RegexOptions;
import io.registor.regex.tree.Node;
import io.registor.regex.tree.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses a list of patterns to one tree, which matches what any of them matches. */
public final class Patterns {
  private static final int MAX_PATTERNS = 1 << 20;
  private static final int MAX_BYTES = 1 << 23;

  private final RegexOptions options;
  private final Alphabet alphabet;
  private final Limits limits;
  private int firstFreeGroup;
  private @Nullable Map<Integer, String> groupNames;

  private Patterns(RegexOptions options) {
    this.options = options;
    this.alphabet = new Alphabet(options);
    this.limits = new Limits(alphabet);
  }

  /** Where no spans are reported, only the first match of a line matters. */
  public static Node parse(List<byte[]> patterns, RegexOptions options) {
    checkSize(patterns);
    Patterns parser = new Patterns(options);
    List<Node> branches = new ArrayList<>(patterns.size());
    for (byte[] pattern : patterns) {
      branches.add(parser.parse(pattern, branches.size()));
    }
    return parser.withExtent(Nodes.alternate(branches));
  }

  /** Parses one pattern, and puts the name of each named group in {@code names}, by its index. */
  public static Node parse(byte[] pattern, RegexOptions options, Map<Integer, String> names) {
    checkSize(List.of(pattern));
    Patterns parser = new Patterns(options);
    parser.groupNames = names;
    return parser.withExtent(parser.parse(pattern, 0));
  }

  private static void checkSize(List<byte[]> patterns) {
    if (patterns.size() > MAX_PATTERNS) {
      throw new PatternException("there are over " + MAX_PATTERNS + " patterns", MAX_PATTERNS, 1);
    }
    long bytes = 0;
    int index = 0;
    for (byte[] pattern : patterns) {
      bytes += pattern.length;
      if (bytes > MAX_BYTES) {
        throw new PatternException("the patterns hold over " + MAX_BYTES + " bytes", index, 1);
      }
      index++;
    }
  }

  private Node parse(byte[] pattern, int index) {
    if (options.dialect() == Dialect.FIXED) {
      return fixed(Cursor.decode(pattern, options.utf8()));
    }
    Cursor in = new Cursor(pattern, options.utf8(), index);
    Groups groups = new Groups(firstFreeGroup, in);
    Node tree;
    if (options.dialect() == Dialect.PERL) {
      tree = new PerlParser(in, alphabet, limits, groups).parse();
      groups.checkReferences();
      if (groups.startSecondPass()) {
        in.moveTo(0);
        tree = new PerlParser(in, alphabet, limits, groups).parse();
      }
    } else {
      tree = new PosixParser(in, alphabet, limits, groups).parse();
    }
    if (groupNames != null) {
      groupNames.putAll(groups.namesByIndex());
    }
    firstFreeGroup = groups.firstFreeIndex();
    return tree;
  }

  private Node fixed(int[] characters) {
    boolean ignoreCase = options.ignoreCase();
    List<Node> parts = new ArrayList<>(characters.length);
    for (int character : characters) {
      parts.add(alphabet.literal(character, ignoreCase));
    }
    return Nodes.concat(parts);
  }

  private Node withExtent(Node tree) {
    return switch (options.extent()) {
      case ANY -> tree;
      case WORD -> Nodes.concat(alphabet.word(true, false), tree, alphabet.word(false, false));
      case LINE -> Nodes.concat(alphabet.lineEdge(true), tree, alphabet.lineEdge(false));
    };
  }
}
