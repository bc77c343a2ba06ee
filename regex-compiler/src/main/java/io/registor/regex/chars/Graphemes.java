package io.registor.regex.chars;

import static io.registor.regex.chars.UnicodeProperties.known;
import static io.registor.regex.tree.Nodes.alternate;
import static io.registor.regex.tree.Nodes.concat;

import io.registor.protocol.regex.CharSet;
import io.registor.regex.tree.Node;

/** Perl's {@code \X}: the regular expression of Unicode Standard Annex 29, table 1c. */
public final class Graphemes {
  private static final String OTHER_PREPEND =
      "D4E 111C2-111C3 113D1 1193F 11941 11A3A 11A84-11A89 11D46 11F02";
  private static final String MARKS_THAT_BREAK =
      "102B-102C 1038 1062-1064 1067-106D 1083 1087-108C 108F 109A-109C 1A61 1A63-1A64 AA7B AA7D"
          + " 11720-11721";
  private static final int JOINER = 0x200d;
  private static final int FIRST_SYLLABLE = 0xac00;
  private static final int LAST_SYLLABLE = 0xd7a3;
  private static final int SYLLABLES_PER_VOWEL = 28;

  private Graphemes() {}

  /** One extended grapheme cluster. No byte extends another, but CR LF is one cluster. */
  public static Node cluster(boolean utf8) {
    Node crlf = concat(one(CharSet.of('\r')), one(CharSet.of('\n')));
    return new Node.Atomic(alternate(crlf, utf8 ? unicodeCluster() : one(CharSet.range(0, 0xff))));
  }

  private static Node unicodeCluster() {
    CharSet prepend = known("pcm").union(Ranges.parse(OTHER_PREPEND));
    CharSet extend = known("grext").union(known("emod"));
    CharSet spacingMark =
        known("mc").minus(Ranges.parse(MARKS_THAT_BREAK)).union(Ranges.parse("E33 EB3"));
    CharSet trailing = extend.union(spacingMark).union(CharSet.of(JOINER));
    CharSet control =
        Unicode.categories(Categories.mask("cc", "cf", "zl", "zp"))
            .union(known("di").intersection(known("cn")))
            .minus(trailing.union(prepend));
    Node pictograph = one(known("extpict"));
    Node core =
        alternate(
            hangulSyllable(),
            concat(one(known("ri")), one(known("ri"))),
            concat(pictograph, any(concat(any(one(extend)), one(CharSet.of(JOINER)), pictograph))),
            one(known("any").minus(control)));
    return alternate(one(control), concat(any(one(prepend)), core, any(one(trailing))));
  }

  private static Node hangulSyllable() {
    CharSet.Builder builder = new CharSet.Builder();
    for (int open = FIRST_SYLLABLE; open <= LAST_SYLLABLE; open += SYLLABLES_PER_VOWEL) {
      builder.add(open);
    }
    CharSet open = builder.build();
    CharSet vowel = Ranges.parse("1160-11A7 D7B0-D7C6 16D63 16D67-16D6A");
    Node lead = one(Ranges.parse("1100-115F A960-A97C"));
    Node tail = one(Ranges.parse("11A8-11FF D7CB-D7FB"));
    Node middle =
        alternate(
            concat(one(open.union(vowel)), any(one(vowel))),
            one(CharSet.range(FIRST_SYLLABLE, LAST_SYLLABLE).minus(open)));
    return alternate(
        concat(any(lead), middle, any(tail)), concat(lead, any(lead)), concat(tail, any(tail)));
  }

  private static Node one(CharSet set) {
    return new Node.Chars(set);
  }

  private static Node any(Node body) {
    return new Node.Repeat(body, 0, Node.Repeat.UNBOUNDED, true);
  }
}
