package io.registor.regex.chars;

/** Masks of Unicode's general categories, with one bit for each {@link Character#getType} value. */
final class Categories {
  /** The two-letter names, in the order of those values. */
  private static final String NAMES =
      "cn lu ll lt lm lo mn me mc nd nl no zs zl zp cc cf -- co cs pd ps pe pc po sm sc sk so pi pf ";

  private static final int NAME_WIDTH = 3;

  private Categories() {}

  /** The mask for a name of one or two small letters, or 0 if there is no such category. */
  static int named(String name) {
    int mask = 0;
    for (int type = 0; !name.isEmpty() && type < NAMES.length() / NAME_WIDTH; type++) {
      if (NAMES.startsWith(name, NAME_WIDTH * type)) {
        mask |= 1 << type;
      }
    }
    return mask;
  }

  static int mask(String... names) {
    int mask = 0;
    for (String name : names) {
      mask |= named(name);
    }
    return mask;
  }
}
