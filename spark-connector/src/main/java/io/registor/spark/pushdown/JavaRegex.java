package io.registor.spark.pushdown;

import io.registor.protocol.regex.CharSet;
import io.registor.query.rows.FieldPatterns;
import io.registor.regex.PatternException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a regex of {@code java.util.regex} as one that the drive answers alike on every value.
 * Each character class is spelt out as Java itself reads it, so only the structure is parsed here.
 * Whatever is not known to agree is refused: word boundaries, lookaround, backreferences,
 * possessive repeats, and flags other than a leading {@code i} or {@code s}.
 */
final class JavaRegex {
  private static final int MAX_CHARACTERS = 4096;

  /** The drive reads NUL within a value as this character. */
  private static final int NUL_SUBSTITUTE = 0x1a;

  private static final Pattern FLAGS = Pattern.compile("\\(\\?[is]{1,2}\\)");
  private static final Pattern GROUP =
      Pattern.compile("\\((?:\\?:|\\?<[A-Za-z][A-Za-z0-9]*>|(?!\\?))");
  private static final Pattern REPEAT =
      Pattern.compile("([*+?]|\\{[0-9]{1,4}(?:,[0-9]{0,4})?})\\??");
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\\\(?:[pPx]\\{[^}]*}|[pP]\\w|x\\p{XDigit}{2}|u(?![dD][89a-fA-F])\\p{XDigit}{4}|[dDsSwWhHvVtnrfae]|[^\\p{Alnum}])");

  /** Without these, a class treats all characters outside ASCII alike. */
  private static final Pattern BEYOND_ASCII =
      Pattern.compile("[^\\x00-\\x7f]|\\\\[pPxuhHvVN0]|^\\.$");

  private static final Map<String, CharSet> CLASSES = new ConcurrentHashMap<>();
  private static final int MAX_CACHED_CLASSES = 1024;

  /** Stands for {@code $} until the whole pattern is known. */
  private static final String LINE_END = "$";

  private final String pattern;
  private final StringBuilder out = new StringBuilder();
  private String flags = "";
  private int at;
  private int depth;
  private boolean takesReturn;
  private boolean endsLine;

  /** Whether what came last may be repeated. */
  private boolean repeatable;

  private JavaRegex(String pattern) {
    this.pattern = pattern;
  }

  /** The program of an {@link Op#REGEXP} for {@link Matcher#find}, or null. */
  static byte @Nullable [] translate(String pattern) {
    if (pattern.length() > MAX_CHARACTERS) {
      return null;
    }
    try {
      Pattern.compile(pattern);
      String perl = new JavaRegex(pattern).rewrite();
      return perl == null ? null : FieldPatterns.image(perl);
    } catch (PatternSyntaxException | PatternException refused) {
      return null;
    }
  }

  private @Nullable String rewrite() {
    Matcher leading = match(FLAGS);
    flags = leading == null ? "" : leading.group();
    while (at < pattern.length()) {
      if (!step()) {
        return null;
      }
    }
    // Java's $ also holds before a last line terminator, but not within CR LF.
    String lineFeed = takesReturn ? "(?<!\\r)\\n" : "\\n";
    return out.toString()
        .replace(LINE_END, "(?:\\r\\n|[\\r\\x{85}\\x{2028}\\x{2029}]|" + lineFeed + ")?\\z");
  }

  private boolean step() {
    char next = pattern.charAt(at);
    if (next == '|' || next == ')') {
      at++;
      out.append(next);
      depth -= next == ')' ? 1 : 0;
      repeatable = next == ')' && !endsLine;
      endsLine &= next == ')' || depth > 0;
      return true;
    } else if (endsLine) {
      // What follows would have to match the line terminator that the rewritten $ has taken.
      return false;
    } else if (next == '(') {
      depth++;
      return match(GROUP) != null && put("(?:", false);
    } else if ("*+?{".indexOf(next) >= 0) {
      Matcher repeat = repeatable ? match(REPEAT) : null;
      return repeat != null && put(repeat.group(1), false);
    } else if (skip("^") || skip("\\A")) {
      return put("^", false);
    } else if (skip("\\z")) {
      return put("\\z", false);
    } else if (skip("$") || skip("\\Z")) {
      endsLine = true;
      return put(LINE_END, false);
    }
    return skip("\\Q") ? quotation() : oneCharacter();
  }

  private boolean quotation() {
    int end = pattern.indexOf("\\E", at);
    String text = pattern.substring(at, end < 0 ? pattern.length() : end);
    at = end < 0 ? pattern.length() : end + 2;
    return !text.isEmpty() && text.codePoints().allMatch(character -> put(literal(character)));
  }

  private boolean oneCharacter() {
    int character = pattern.codePointAt(at);
    if (character == '\\') {
      Matcher escape = match(ESCAPE);
      return escape != null && put(members(escape.group()));
    } else if (character == '[') {
      return bracket();
    }
    at += Character.charCount(character);
    return put(character == '.' ? members(".") : literal(character));
  }

  /** A class ends at the first bracket at which Java accepts it. */
  private boolean bracket() {
    for (int end = pattern.indexOf(']', at); end >= 0; end = pattern.indexOf(']', end + 1)) {
      try {
        CharSet set = members(pattern.substring(at, end + 1));
        at = end + 1;
        return put(set);
      } catch (PatternSyntaxException unclosed) {
        // It goes on.
      }
    }
    return false;
  }

  private CharSet literal(int character) {
    boolean folds = flags.contains("i") && character < 0x80 && Character.isLetter(character);
    return CharSet.of(character).union(CharSet.of(folds ? character ^ 0x20 : character));
  }

  private CharSet members(String atom) {
    if (CLASSES.size() > MAX_CACHED_CLASSES) {
      CLASSES.clear();
    }
    return CLASSES.computeIfAbsent(
        flags + atom,
        whole -> {
          Matcher matcher = Pattern.compile(whole).matcher("");
          int last = BEYOND_ASCII.matcher(atom).find() ? Character.MAX_CODE_POINT : 0x80;
          CharSet.Builder set = new CharSet.Builder();
          int start = -1;
          for (int character = 0; character <= last; character++) {
            boolean member = matcher.reset(Character.toString(character)).matches();
            if (!member && start >= 0) {
              set.add(start, character - 1);
            }
            start = !member ? -1 : start < 0 ? character : start;
          }
          return (start < 0 ? set : set.add(start, Character.MAX_CODE_POINT)).build();
        });
  }

  private boolean put(CharSet members) {
    CharSet set = members.minus(CharSet.range(Character.MIN_SURROGATE, Character.MAX_SURROGATE));
    takesReturn |= set.contains('\r');
    StringBuilder text = new StringBuilder("[");
    for (int range = 0; range < set.rangeCount(); range++) {
      text.append("\\x{%x}-\\x{%x}".formatted(set.low(range), set.high(range)));
    }
    // Java may find half of a surrogate pair with a class that has only such halves to offer.
    boolean halves =
        members.contains(Character.MIN_LOW_SURROGATE)
            && !members.contains(Character.MAX_CODE_POINT);
    return !set.isEmpty()
        && !halves
        && set.contains(0) == set.contains(NUL_SUBSTITUTE)
        && put(text.append(']').toString(), true);
  }

  private boolean put(String text, boolean mayRepeat) {
    out.append(text);
    repeatable = mayRepeat;
    return true;
  }

  private boolean skip(String text) {
    boolean found = pattern.startsWith(text, at);
    at += found ? text.length() : 0;
    return found;
  }

  private @Nullable Matcher match(Pattern token) {
    Matcher matcher = token.matcher(pattern).region(at, pattern.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher;
  }
}
