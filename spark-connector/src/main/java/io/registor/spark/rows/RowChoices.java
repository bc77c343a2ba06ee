package io.registor.spark.rows;

import io.registor.protocol.rows.RowDialect;
import io.registor.protocol.rows.RowOptions;
import org.jspecify.annotations.Nullable;

/**
 * What a user has said about a table's files.
 *
 * @param text whether each line is one value, whatever the options say
 * @param dialect null if it is to be found out
 * @param cuts whether files may be cut
 */
public record RowChoices(
    RowOptions options,
    boolean text,
    @Nullable RowDialect dialect,
    boolean infersTypes,
    boolean cuts) {}
