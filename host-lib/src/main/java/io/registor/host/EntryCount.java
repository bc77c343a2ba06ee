package io.registor.host;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The number of hits of one entry of a {@link Lexicon} in one input.
 *
 * @param file as it was given to the search, or null for a stream
 */
public record EntryCount(@Nullable Path file, String dictionary, String entry, long count) {}
