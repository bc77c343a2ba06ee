package io.registor.tools.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.SplittableRandom;

/**
 * Text that looks to a regex engine like a novel: common words at about their English frequencies,
 * sentences, names and dialogue, in lines of 70 columns. It means nothing.
 */
final class Prose {
  /** By falling frequency. */
  private static final List<String> WORDS =
      List.of(
          """
      the and of a to it in I was that he is with for his you had but as not on they all at so we \
      there this be him would one said have were by up out then them no my from when or an if me \
      could which time what she her about do their any now will down been man more got some into \
      like see old very little good over way never only well other before just know go made can \
      came come two day thing than upon get great make back went long people our such must much \
      again right nothing through those every going first always another might night away think \
      place around three years began enough looking house still last without because something \
      everything himself while along river found world hundred water morning being head hand once \
      under thought country children against together money family matter presently perhaps believe \
      several remember moment anything however beautiful different village evening coming talking \
      thousand certainly afterward interest business question standing understand next six suppose \
      particular government experience character stranger mountain distance American trouble \
      wonderful impossible fishing washing sitting building feeling exactly don't didn't it's \
      """
              .strip()
              .split(" ", -1));

  private static final List<String> NAMES =
      List.of(
          "Tom",
          "Jim",
          "Huck",
          "Mary",
          "Sally",
          "Henry",
          "France",
          "Joan",
          "Tom Sawyer",
          "Huckleberry Finn",
          "Twain");
  private static final int COLUMNS = 70;

  /** Word n is drawn in proportion to 1 / (n + this): Zipf's law, with Mandelbrot's shift. */
  private static final double RANK_SHIFT = 6;

  private final SplittableRandom random;
  private final StringBuilder text = new StringBuilder();
  private int lineStart;

  private Prose(long seed) {
    random = new SplittableRandom(seed);
  }

  static byte[] generate(int bytes, long seed) {
    Prose prose = new Prose(seed);
    while (prose.text.length() < bytes) {
      prose.sentence();
    }
    return prose.text.append('\n').toString().getBytes(UTF_8);
  }

  private void sentence() {
    boolean spoken = random.nextInt(5) == 0;
    String quote = spoken ? "\"" : "";
    String first = word();
    append(quote + Character.toUpperCase(first.charAt(0)) + first.substring(1));
    for (int words = random.nextInt(spoken ? 16 : 36); words > 0; words--) {
      append(word() + (random.nextInt(12) == 0 ? "," : ""));
    }
    append(word() + "....?!".charAt(random.nextInt(spoken ? 6 : 4)) + quote);
  }

  private String word() {
    if (random.nextInt(150) == 0) {
      return NAMES.get(random.nextInt(1 + random.nextInt(NAMES.size())));
    }
    double rank =
        RANK_SHIFT * Math.pow((WORDS.size() + RANK_SHIFT) / RANK_SHIFT, random.nextDouble())
            - RANK_SHIFT;
    return WORDS.get(Math.min((int) rank, WORDS.size() - 1));
  }

  private void append(String word) {
    boolean wraps = text.length() - lineStart + word.length() >= COLUMNS;
    text.append(text.isEmpty() ? "" : wraps ? "\n" : " ");
    lineStart = wraps ? text.length() : lineStart;
    text.append(word);
  }
}
