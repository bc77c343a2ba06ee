package io.registor.regex.chars;

import io.registor.protocol.regex.CharSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The classes that the dialects name. In bytes they are those of the C locale. In UTF-8 the plain
 * ones follow glibc's C.UTF-8, and the Perl ones PCRE2 with Unicode properties.
 */
public enum NamedSet {
  ALNUM("30-39 41-5A 61-7A"),
  ALPHA("41-5A 61-7A"),
  BLANK("9 20"),
  CNTRL("0-1F 7F"),
  DIGIT("30-39"),
  GRAPH("21-7E"),
  LOWER("61-7A"),
  PRINT("20-7E"),
  PUNCT("21-2F 3A-40 5B-60 7B-7E"),
  SPACE("9-D 20"),
  UPPER("41-5A"),
  XDIGIT("30-39 41-46 61-66"),
  WORD("30-39 41-5A 5F 61-7A"),
  ASCII("0-7F"),
  PERL_ALNUM(ALNUM),
  PERL_ALPHA(ALPHA),
  PERL_BLANK(BLANK),
  PERL_CNTRL(CNTRL),
  PERL_DIGIT(DIGIT),
  PERL_GRAPH(GRAPH),
  PERL_LOWER(LOWER),
  PERL_PRINT(PRINT),
  PERL_PUNCT(PUNCT),
  PERL_SPACE(SPACE),
  PERL_UPPER(UPPER),
  PERL_XDIGIT(XDIGIT),
  PERL_WORD(WORD),
  HORIZONTAL_SPACE("9 20 A0"),
  VERTICAL_SPACE("A-D 85"),
  CHANGES_CASE(ALPHA);

  private static final String BREAKING_SPACES = "20 1680 2000-2006 2008-200A 205F 3000";
  private static final String TITLE_CASE_DIGRAPHS = "1C5 1C8 1CB 1F2";

  /** It maps to no other character, but its capital maps to it. */
  private static final int SHARP_S = 0xdf;

  private static final Map<NamedSet, CharSet> UNICODE_SETS = new ConcurrentHashMap<>();

  private final String byteRanges;

  NamedSet(String byteRanges) {
    this.byteRanges = byteRanges;
  }

  NamedSet(NamedSet sameInBytes) {
    this(sameInBytes.byteRanges);
  }

  /** The class written {@code [:name:]}, if the dialect has it. */
  public static @Nullable NamedSet ofBracketName(String name, boolean perl) {
    return switch (name) {
      case "alnum" -> perl ? PERL_ALNUM : ALNUM;
      case "alpha" -> perl ? PERL_ALPHA : ALPHA;
      case "blank" -> perl ? PERL_BLANK : BLANK;
      case "cntrl" -> perl ? PERL_CNTRL : CNTRL;
      case "digit" -> perl ? PERL_DIGIT : DIGIT;
      case "graph" -> perl ? PERL_GRAPH : GRAPH;
      case "lower" -> perl ? PERL_LOWER : LOWER;
      case "print" -> perl ? PERL_PRINT : PRINT;
      case "punct" -> perl ? PERL_PUNCT : PUNCT;
      case "space" -> perl ? PERL_SPACE : SPACE;
      case "upper" -> perl ? PERL_UPPER : UPPER;
      case "xdigit" -> perl ? PERL_XDIGIT : XDIGIT;
      case "word" -> perl ? PERL_WORD : null;
      case "ascii" -> perl ? ASCII : null;
      default -> null;
    };
  }

  public CharSet members(boolean utf8) {
    return utf8 ? unicode() : Ranges.parse(byteRanges);
  }

  CharSet unicode() {
    CharSet set = UNICODE_SETS.get(this);
    if (set == null) {
      set = computeUnicode();
      UNICODE_SETS.put(this, set);
    }
    return set;
  }

  private CharSet computeUnicode() {
    return switch (this) {
      case DIGIT, XDIGIT, ASCII -> members(false);
      case ALNUM ->
          UnicodeTables.CURRENT ? UnicodeTables.set(UnicodeTables.ALNUM) : Unicode.alphanumerics();
      case ALPHA -> ALNUM.unicode().minus(DIGIT.unicode());
      case WORD -> ALNUM.unicode().union(CharSet.of('_'));
      case BLANK -> Ranges.parse("9 " + BREAKING_SPACES);
      case SPACE -> Ranges.parse("9-D 2028-2029 " + BREAKING_SPACES);
      case CNTRL -> Ranges.parse("0-1F 7F-9F 2028-2029");
      case PRINT -> Unicode.categories(~Categories.mask("cn", "cs", "cc", "zl", "zp"));
      case GRAPH -> PRINT.unicode().minus(SPACE.unicode());
      case PUNCT -> GRAPH.unicode().minus(ALNUM.unicode());
      case LOWER -> Unicode.select(Character::isLowerCase).union(Ranges.parse(TITLE_CASE_DIGRAPHS));
      case UPPER -> Unicode.select(c -> Character.isUpperCase(c) || Character.isTitleCase(c));
      case PERL_ALNUM -> categories("l", "n");
      case PERL_ALPHA -> categories("l");
      case PERL_WORD ->
          UnicodeTables.CURRENT
              ? UnicodeTables.set(UnicodeTables.PERL_WORD)
              : Unicode.perlWordCharacters();
      case PERL_DIGIT -> categories("nd");
      case PERL_LOWER -> categories("ll");
      case PERL_UPPER -> categories("lu");
      case PERL_CNTRL -> Ranges.parse("0-1F 7F-9F");
      case PERL_PUNCT -> categories("p").union(members(false));
      case PERL_GRAPH ->
          categories("l", "m", "n", "p", "s", "cf").minus(Ranges.parse("61C 180E 2066-2069"));
      case PERL_PRINT -> PERL_GRAPH.unicode().union(categories("zs")).union(CharSet.of(0x180e));
      case PERL_XDIGIT -> members(false).union(Ranges.parse("FF10-FF19 FF21-FF26 FF41-FF46"));
      case PERL_SPACE -> HORIZONTAL_SPACE.unicode().union(VERTICAL_SPACE.unicode());
      case PERL_BLANK, HORIZONTAL_SPACE ->
          Ranges.parse("9 20 A0 1680 180E 2000-200A 202F 205F 3000");
      case VERTICAL_SPACE -> Ranges.parse("A-D 85 2028-2029");
      case CHANGES_CASE -> Unicode.select(Unicode::changesCase).union(CharSet.of(SHARP_S));
    };
  }

  private static CharSet categories(String... names) {
    return Unicode.categories(Categories.mask(names));
  }
}
