package io.registor.regex.chars;

import io.registor.protocol.regex.CharSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The names of {@code \p}: general categories, scripts and binary properties. */
public final class UnicodeProperties {
  // These lists hold what Unicode 16 defines and the JDK does not expose.
  private static final String OTHER_MATH =
      "5E 3D0-3D2 3D5 3F0-3F1 3F4-3F5 2016 2032-2034 2040 2061-2064 207D-207E 208D-208E "
          + "20D0-20DC 20E1 20E5-20E6 20EB-20EF 2102 2107 210A-2113 2115 2119-211D 2124 2128-2129 "
          + "212C-212D 212F-2131 2133-2138 213C-213F 2145-2149 2195-2199 219C-219F 21A1-21A2 "
          + "21A4-21A5 21A7 21A9-21AD 21B0-21B1 21B6-21B7 21BC-21CD 21D0-21D1 21D3 21D5-21DB 21DD "
          + "21E4-21E5 2308-230B 23B4-23B5 23B7 23D0 23E2 25A0-25A1 25AE-25B6 25BC-25C0 25C6-25C7 "
          + "25CA-25CB 25CF-25D3 25E2 25E4 25E7-25EC 2605-2606 2640 2642 2660-2663 266D-266E "
          + "27C5-27C6 27E6-27EF 2983-2998 29D8-29DB 29FC-29FD FE61 FE63 FE68 FF3C FF3E "
          + "1D400-1D454 1D456-1D49C 1D49E-1D49F 1D4A2 1D4A5-1D4A6 1D4A9-1D4AC 1D4AE-1D4B9 1D4BB "
          + "1D4BD-1D4C3 1D4C5-1D505 1D507-1D50A 1D50D-1D514 1D516-1D51C 1D51E-1D539 1D53B-1D53E "
          + "1D540-1D544 1D546 1D54A-1D550 1D552-1D6A5 1D6A8-1D6C0 1D6C2-1D6DA 1D6DC-1D6FA "
          + "1D6FC-1D714 1D716-1D734 1D736-1D74E 1D750-1D76E 1D770-1D788 1D78A-1D7A8 1D7AA-1D7C2 "
          + "1D7C4-1D7CB 1D7CE-1D7FF 1EE00-1EE03 1EE05-1EE1F 1EE21-1EE22 1EE24 1EE27 1EE29-1EE32 "
          + "1EE34-1EE37 1EE39 1EE3B 1EE42 1EE47 1EE49 1EE4B 1EE4D-1EE4F 1EE51-1EE52 1EE54 1EE57 "
          + "1EE59 1EE5B 1EE5D 1EE5F 1EE61-1EE62 1EE64 1EE67-1EE6A 1EE6C-1EE72 1EE74-1EE77 "
          + "1EE79-1EE7C 1EE7E 1EE80-1EE89 1EE8B-1EE9B 1EEA1-1EEA3 1EEA5-1EEA9 1EEAB-1EEBB";
  private static final String OTHER_GRAPHEME_EXTEND =
      "9BE 9D7 B3E B57 BBE BD7 CC0 CC2 CC7-CC8 CCA-CCB CD5-CD6 D3E D57 DCF DDF 1715 1734 "
          + "1B35 1B3B 1B3D 1B43-1B44 1BAA 1BF2-1BF3 200C 302E-302F A953 A9C0 FF9E-FF9F 111C0 "
          + "11235 1133E 1134D 11357 113B8 113C2 113C5 113C7-113C9 113CF 114B0 114BD 115AF 116B6 "
          + "11930 1193D 11F41 16FF0-16FF1 1D165-1D166 1D16D-1D172 E0020-E007F";
  private static final String DEFAULT_IGNORABLE =
      "AD 34F 61C 115F-1160 17B4-17B5 180B-180F 200B-200F 202A-202E 2060-206F 3164 "
          + "FE00-FE0F FEFF FFA0 FFF0-FFF8 1BCA0-1BCA3 1D173-1D17A E0000-E0FFF";
  private static final String QUOTATION_MARK =
      "22 27 AB BB 2018-201F 2039-203A 2E42 300C-300F 301D-301F FE41-FE44 FF02 FF07 " + "FF62-FF63";
  private static final String OTHER_CASE_IGNORABLE =
      "27 2E 3A B7 387 55F 5F4 2018-2019 2024 2027 FE13 FE52 FE55 FF07 FF0E FF1A";

  /** The JDK takes it for part of an identifier, and Unicode does not. */
  private static final int VERTICAL_TILDE = 0x2e2f;

  private static final Map<String, CharSet> KNOWN = new ConcurrentHashMap<>();

  private UnicodeProperties() {}

  /** The property's members, or null. Case, spaces, hyphens and underscores do not matter. */
  public static @Nullable CharSet named(String name, boolean ignoreCase) {
    String key = loose(name);
    if (ignoreCase && (key.equals("lu") || key.equals("ll") || key.equals("lt"))) {
      key = "lc";
    }
    CharSet set = KNOWN.get(key);
    if (set == null) {
      set = compute(key);
      if (set != null) {
        KNOWN.put(key, set);
      }
    }
    return set;
  }

  /** For the names that are certain to exist. */
  static CharSet known(String name) {
    return Objects.requireNonNull(named(name, false), name);
  }

  private static String loose(String name) {
    StringBuilder key = new StringBuilder();
    for (int index = 0; index < name.length(); index++) {
      char next = name.charAt(index);
      if (next != '_' && next != '-' && !Character.isWhitespace(next)) {
        key.append(next == '=' ? ':' : next);
      }
    }
    return key.toString().toLowerCase(Locale.ROOT);
  }

  private static @Nullable CharSet compute(String key) {
    if (key.startsWith("sc:") || key.startsWith("script:")) {
      return script(key.substring(key.indexOf(':') + 1));
    }
    int mask = Categories.named(key);
    if (mask != 0) {
      return Unicode.categories(mask);
    }
    CharSet set = binary(key);
    return set != null ? set : script(key);
  }

  private static @Nullable CharSet binary(String key) {
    return switch (key) {
      case "any" -> CharSet.range(0, Character.MAX_CODE_POINT);
      case "ascii" -> NamedSet.ASCII.unicode();
      case "l&", "lc" -> Unicode.categories(Categories.mask("lu", "ll", "lt"));
      case "xan" -> NamedSet.PERL_ALNUM.unicode();
      case "xsp", "xps" -> NamedSet.PERL_SPACE.unicode();
      case "xwd" -> NamedSet.PERL_WORD.unicode();
      case "xuc" -> Ranges.parse("24 40 60 A0-D7FF E000-10FFFF");
      case "alphabetic", "alpha" -> Unicode.select(Character::isAlphabetic);
      case "uppercase", "upper" -> Unicode.select(Character::isUpperCase);
      case "lowercase", "lower" -> Unicode.select(Character::isLowerCase);
      case "cased" -> known("upper").union(known("lower")).union(known("lt"));
      case "caseignorable", "ci" ->
          Unicode.categories(Categories.mask("mn", "me", "cf", "lm", "sk"))
              .union(Ranges.parse(OTHER_CASE_IGNORABLE));
      case "ideographic", "ideo" -> Unicode.select(Character::isIdeographic);
      case "bidimirrored", "bidim" -> Unicode.select(Character::isMirrored);
      case "idstart", "ids" ->
          Unicode.select(Character::isUnicodeIdentifierStart).minus(CharSet.of(VERTICAL_TILDE));
      case "idcontinue", "idc" ->
          Unicode.select(Character::isUnicodeIdentifierPart)
              .minus(known("c").union(CharSet.of(VERTICAL_TILDE)))
              .union(known("joincontrol"));
      case "emoji" -> Unicode.select(Character::isEmoji);
      case "emojipresentation", "epres" -> Unicode.select(Character::isEmojiPresentation);
      case "emojimodifier", "emod" -> Unicode.select(Character::isEmojiModifier);
      case "emojimodifierbase", "ebase" -> Unicode.select(Character::isEmojiModifierBase);
      case "emojicomponent", "ecomp" -> Unicode.select(Character::isEmojiComponent);
      case "extendedpictographic", "extpict" -> Unicode.select(Character::isExtendedPictographic);
      case "whitespace", "wspace", "space" -> known("z").union(Ranges.parse("9-D 85"));
      case "hexdigit", "hex" -> NamedSet.PERL_XDIGIT.unicode();
      case "asciihexdigit", "ahex" -> NamedSet.XDIGIT.unicode();
      case "math" -> known("sm").union(Ranges.parse(OTHER_MATH));
      case "dash" -> known("pd").union(Ranges.parse("2053 207B 208B 2212"));
      case "quotationmark", "qmark" -> Ranges.parse(QUOTATION_MARK);
      case "graphemeextend", "grext" ->
          known("mn").union(known("me")).union(Ranges.parse(OTHER_GRAPHEME_EXTEND));
      case "graphemebase", "grbase" ->
          Unicode.categories(~Categories.mask("c", "zl", "zp")).minus(known("grext"));
      case "defaultignorablecodepoint", "di" -> Ranges.parse(DEFAULT_IGNORABLE);
      case "prependedconcatenationmark", "pcm" ->
          Ranges.parse("600-605 6DD 70F 890-891 8E2 110BD 110CD");
      case "bidicontrol", "bidic" -> Ranges.parse("61C 200E-200F 202A-202E 2066-2069");
      case "variationselector", "vs" -> Ranges.parse("180B-180D 180F FE00-FE0F E0100-E01EF");
      case "patternwhitespace", "patws" -> Ranges.parse("9-D 20 85 200E-200F 2028-2029");
      case "joincontrol", "joinc" -> Ranges.parse("200C-200D");
      case "regionalindicator", "ri" -> Ranges.parse("1F1E6-1F1FF");
      default -> null;
    };
  }

  private static @Nullable CharSet script(String key) {
    String name = key;
    for (Character.UnicodeScript script : Character.UnicodeScript.values()) {
      if (loose(script.name()).equals(key)) {
        name = script.name();
      }
    }
    Character.UnicodeScript script;
    try {
      script = Character.UnicodeScript.forName(name);
    } catch (IllegalArgumentException unknown) {
      return null;
    }
    return Unicode.select(character -> Character.UnicodeScript.of(character) == script);
  }
}
