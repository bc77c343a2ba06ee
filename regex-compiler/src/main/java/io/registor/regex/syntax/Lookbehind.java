package io.registor.regex.syntax;

import io.registor.regex.PatternException;
import io.registor.regex.code.CodeSize;
import io.registor.regex.tree.Lengths;
import io.registor.regex.tree.Node;
import io.registor.regex.tree.Nodes;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes a lookbehind's body: branches that each step back by their length and then match forwards.
 * A branch whose length varies is written out as its fixed-length variants, longest first, which is
 * the order in which PCRE2 tries them.
 */
final class Lookbehind {
  private static final int MAX_VARIANTS = 256;
  private static final int MAX_VARIABLE_INSTRUCTIONS = 1024;

  private final Groups groups;
  private final Limits limits;
  private final Cursor in;
  private final int start;

  private record Variant(List<Node> parts, int length) {
    static final Variant EMPTY = new Variant(List.of(), 0);
  }

  Lookbehind(Groups groups, Limits limits, Cursor in, int start) {
    this.groups = groups;
    this.limits = limits;
    this.in = in;
    this.start = start;
  }

  Node body(List<Node> branches) {
    List<Node> stepped = new ArrayList<>();
    for (Node branch : branches) {
      boolean fixed = groups.length(branch) != Lengths.VARIABLE;
      if (!fixed && CodeSize.of(branch) > MAX_VARIABLE_INSTRUCTIONS) {
        throw tooLong();
      }
      List<Variant> variants = new ArrayList<>(variants(branch));
      variants.sort((one, other) -> other.length() - one.length());
      for (Variant variant : variants) {
        Node node = Nodes.concat(variant.parts());
        if (variant.length() > 0) {
          node = Nodes.concat(new Node.StepBack(variant.length()), node);
        }
        stepped.add(fixed ? node : limits.writeOut(node, in, start));
      }
    }
    return Nodes.alternate(stepped);
  }

  /** In priority order. */
  private List<Variant> variants(Node node) {
    int length = groups.length(node);
    if (length != Lengths.VARIABLE) {
      return List.of(CodeSize.of(node) == 0 ? Variant.EMPTY : new Variant(List.of(node), length));
    }
    List<Variant> variants = new ArrayList<>();
    switch (node) {
      case Node.Concat concat -> {
        variants.add(Variant.EMPTY);
        for (Node part : concat.parts()) {
          variants = product(variants, variants(part));
        }
      }
      case Node.Alternate alternate -> {
        for (Node branch : alternate.branches()) {
          variants.addAll(variants(branch));
        }
      }
      case Node.Group group -> {
        for (Variant inner : variants(group.body())) {
          Node wrapped = new Node.Group(group.index(), Nodes.concat(inner.parts()));
          variants.add(new Variant(List.of(wrapped), inner.length()));
        }
      }
      case Node.Repeat repeat when repeat.max() != Node.Repeat.UNBOUNDED ->
          variants = rounds(repeat);
      case Node.Repeat _ -> throw in.error("a lookbehind's length has no limit", start);
      default ->
          throw in.unsupported(
              "an atomic group or a backreference of varying length in a lookbehind", start);
    }
    if (variants.size() > MAX_VARIANTS) {
      throw tooManyWays();
    }
    return variants;
  }

  private List<Variant> rounds(Node.Repeat repeat) {
    List<Variant> body = variants(repeat.body());
    List<Variant> rest = List.of(Variant.EMPTY);
    for (int round = repeat.max(); round > 0; round--) {
      rest = product(body, rest);
      if (round > repeat.min()) {
        rest.add(repeat.greedy() ? rest.size() : 0, Variant.EMPTY);
      }
    }
    return rest;
  }

  private List<Variant> product(List<Variant> heads, List<Variant> tails) {
    if (heads.size() * tails.size() > MAX_VARIANTS) {
      throw tooManyWays();
    }
    List<Variant> product = new ArrayList<>();
    for (Variant head : heads) {
      for (Variant tail : tails) {
        List<Node> parts = new ArrayList<>(head.parts());
        parts.addAll(tail.parts());
        if (head.length() + tail.length() > Lengths.MAX) {
          throw tooLong();
        }
        product.add(new Variant(parts, head.length() + tail.length()));
      }
    }
    return product;
  }

  private PatternException tooManyWays() {
    return in.error("a lookbehind can match in over " + MAX_VARIANTS + " ways", start);
  }

  private PatternException tooLong() {
    return in.error(
        "a lookbehind is too long: it may have "
            + Lengths.MAX
            + " characters, or "
            + MAX_VARIABLE_INSTRUCTIONS
            + " instructions if its length varies",
        start);
  }
}
