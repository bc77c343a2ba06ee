package io.registor.query.sql;

import io.registor.protocol.rows.Expr;
import io.registor.query.rows.Token;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query as it is written. Its expressions are over the input's slots. */
record Select(
    boolean distinct,
    List<Item> items,
    @Nullable Expr where,
    List<Expr> groupBy,
    @Nullable Item having,
    List<Item> orderBy,
    long offset,
    long limit) {

  /**
   * An expression with its place.
   *
   * @param expr null for {@code *}
   * @param text its alias, or else its own text
   */
  record Item(@Nullable Expr expr, Token start, String text, boolean aliased, boolean descending) {}
}
