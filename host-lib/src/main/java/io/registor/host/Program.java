package io.registor.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.host.internal.dict.HostDictionary;
import io.registor.protocol.dict.DictionaryProgram;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.plugin.PluginProgram;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.regex.Report;
import io.registor.query.rows.SyntaxException;
import io.registor.query.sql.QueryCompiler;
import io.registor.query.sql.QueryPlan;
import io.registor.regex.Dialect;
import io.registor.regex.PatternException;
import io.registor.regex.RegexCompiler;
import io.registor.regex.RegexOptions;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A compiled search. It is immutable, and may be used by many searches and drives at once.
 *
 * @param <R> what it finds
 */
public final class Program<R> {
  /** Changes how {@link #regex} reads a pattern. At most one may name a syntax. */
  public enum Flag {
    /** POSIX basic syntax with GNU's extensions, as {@code grep -G}. The longest match wins. */
    BASIC,
    /** POSIX extended syntax with GNU's extensions, as {@code grep -E}. The longest match wins. */
    EXTENDED,
    /** The pattern is plain text, as {@code grep -F}. */
    FIXED,
    /** Upper and lower case are alike. */
    IGNORE_CASE,
    /** Each byte is a character, in the data and in the pattern's UTF-8 form. */
    BYTES,
    /** A match may span lines. */
    MULTILINE
  }

  private final ProgramImage image;
  private final Supplier<ResultDecoder<R>> decoders;

  private Program(ProgramImage image, Supplier<ResultDecoder<R>> decoders) {
    this.image = image;
    this.decoders = decoders;
  }

  /**
   * Compiles a search for every match of a pattern. Without flags it has Perl's syntax, reads
   * UTF-8, and matches within lines.
   *
   * @throws ProgramSyntaxException if the pattern is refused
   * @throws IllegalArgumentException if the flags name two syntaxes
   */
  public static Program<Match> regex(String pattern, Flag... flags) {
    Set<Flag> given = EnumSet.noneOf(Flag.class);
    given.addAll(List.of(flags));
    RegexOptions options =
        new RegexOptions(
            dialect(given),
            !given.contains(Flag.BYTES),
            given.contains(Flag.IGNORE_CASE),
            RegexOptions.Extent.ANY,
            false,
            given.contains(Flag.MULTILINE));
    try {
      List<byte[]> patterns = List.of(pattern.getBytes(UTF_8));
      return new Program<>(
          RegexCompiler.compileWithListing(patterns, options, Report.ALL_MATCHES).toImage(),
          MatchDecoder::new);
    } catch (PatternException e) {
      throw new ProgramSyntaxException(e.reason(), e.column(), e);
    }
  }

  /** A search for every hit, in the order of start, end, dictionary and line. */
  public static Program<Hit> dictionary(Lexicon lexicon) {
    HostDictionary dictionary = lexicon.dictionary();
    return new Program<>(
        dictionary.program(DictionaryProgram.Detail.HITS).toImage(),
        () -> new HitDecoder(dictionary));
  }

  /**
   * The same for some strings, as one dictionary named "entries".
   *
   * @throws ProgramSyntaxException if there are none
   */
  public static Program<Hit> dictionary(Collection<String> entries) {
    return dictionary(Lexicon.builder().add("entries", entries).build());
  }

  /** A search that counts each entry's hits in the drive. Entries without any are left out. */
  public static Program<EntryCount> dictionaryCounts(Lexicon lexicon) {
    HostDictionary dictionary = lexicon.dictionary();
    return new Program<>(
        dictionary.program(DictionaryProgram.Detail.TALLIES).toImage(),
        () -> new EntryCountDecoder(dictionary));
  }

  /**
   * Compiles a query in SQL, for files whose format is detected. The grammar is in {@code
   * docs/queries.md}. A file of constants that it names is read now.
   *
   * @throws ProgramSyntaxException if the query is refused, or such a file cannot be read
   */
  public static Program<Row> query(String sql) {
    return query(sql, RowFormat.detect());
  }

  /** As {@link #query(String)}, for files of this format. */
  public static Program<Row> query(String sql, RowFormat format) {
    try {
      QueryPlan plan = QueryCompiler.compile(sql, format.options(), RowFormat::readSet);
      return new Program<>(plan.program().toImage(), () -> new RowDecoder(plan));
    } catch (SyntaxException e) {
      throw new ProgramSyntaxException(e.reason(), e.position(), e);
    }
  }

  /**
   * Compiles an event rule, for files whose format is detected. The grammar is in {@code
   * docs/events.md}. {@link Stats#counts} tells of the rows that the rule could not use.
   *
   * @throws ProgramSyntaxException if the rule is refused
   */
  public static Program<EventMatch> events(String rule) {
    return events(rule, EventOptions.defaults());
  }

  /** As {@link #events(String)}, with these options. */
  public static Program<EventMatch> events(String rule, EventOptions options) {
    try {
      EventProgram program = options.compile(rule);
      return new Program<>(program.toImage(), () -> new EventDecoder(program));
    } catch (SyntaxException e) {
      throw new ProgramSyntaxException(e.reason(), e.position(), e);
    }
  }

  /**
   * A search by a plug-in engine: one from {@link Registor.Builder#plugins} or, on a daemon, from
   * {@code serve --plugins}. The program holds only the name and the arguments. If the drive has no
   * such engine, or that refuses them, the search's iterator says so.
   *
   * @throws IllegalArgumentException past 64 arguments, or 1 MiB of them
   */
  public static Program<PluginResult> plugin(String engine, Map<String, String> arguments) {
    return new Program<>(new PluginProgram(engine, arguments).toImage(), PluginDecoder::new);
  }

  ProgramImage image() {
    return image;
  }

  ResultDecoder<R> newDecoder() {
    return decoders.get();
  }

  private static Dialect dialect(Set<Flag> flags) {
    Set<Flag> syntaxes = EnumSet.of(Flag.BASIC, Flag.EXTENDED, Flag.FIXED);
    syntaxes.retainAll(flags);
    if (syntaxes.size() > 1) {
      throw new IllegalArgumentException("a pattern has one syntax, not " + syntaxes);
    }
    if (syntaxes.isEmpty()) {
      return Dialect.PERL;
    }
    if (syntaxes.contains(Flag.FIXED)) {
      return Dialect.FIXED;
    }
    return syntaxes.contains(Flag.BASIC) ? Dialect.BASIC : Dialect.EXTENDED;
  }
}
