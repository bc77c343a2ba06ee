package io.registor.host.internal.dict;

import io.registor.engine.dict.StateVisits;
import io.registor.protocol.dict.DictionaryProgram.Anywhere;
import io.registor.protocol.dict.DictionaryProgram.ByToken;
import io.registor.query.dict.CompiledDictionary;
import io.registor.query.dict.DictionaryCompiler;
import io.registor.query.dict.DictionaryException;
import io.registor.query.dict.Reading;
import io.registor.query.dict.SavedDictionary;
import io.registor.query.dict.TokenFile;
import io.registor.query.dict.WordList;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers a dictionary's files and options, for the command and the library alike. */
public final class Recipe {
  /** More of a sample would hardly change which states are hot. */
  public static final int MAX_SAMPLE_BYTES = 64 << 20;

  /** A file's content is read once the options are known. */
  @SuppressWarnings("ArrayRecordComponent") // Large, and never compared.
  private record Source(String name, byte[] content, @Nullable WordList list) {}

  private final List<Source> sources = new ArrayList<>();
  private final Set<Reading> readings = EnumSet.noneOf(Reading.class);
  private boolean longest;
  private byte @Nullable [] sample;
  private @Nullable TokenFile tokens;

  /** Adds a word list or a saved dictionary. */
  public void add(String name, byte[] content) {
    sources.add(new Source(name, content, null));
  }

  public void add(WordList list) {
    sources.add(new Source(list.name(), new byte[0], list));
  }

  public void read(Reading reading) {
    readings.add(reading);
    if (reading == Reading.REGEX || reading == Reading.OUTSIDE_TOKENS) {
      readings.add(Reading.TOKENS);
    }
  }

  public void keepLongest() {
    longest = true;
  }

  public void trainOn(InputStream text) throws IOException {
    sample = PackedFiles.sample(text, MAX_SAMPLE_BYTES);
  }

  public void takeTokens(TokenFile file) {
    tokens = file;
    read(Reading.OUTSIDE_TOKENS);
  }

  /**
   * Compiles what is not compiled yet.
   *
   * @throws DictionaryException if a file is refused
   */
  public HostDictionary build() {
    CompiledDictionary dictionary = compile();
    if (tokens != null && dictionary.target() instanceof ByToken byToken) {
      dictionary = dictionary.with(new ByToken(byToken.phrases(), tokens.offsets()));
    } else if (sample != null && dictionary.target() instanceof Anywhere strings) {
      StateVisits visits = new StateVisits(strings.literals());
      visits.add(sample);
      dictionary = dictionary.with(new Anywhere(visits.trained(), strings.weights()));
    }
    return new HostDictionary(dictionary, longest, tokens);
  }

  private CompiledDictionary compile() {
    if (sources.isEmpty()) {
      throw new DictionaryException("no dictionary was given");
    }
    Set<Reading> wanted = EnumSet.copyOf(readings);
    List<WordList> lists = new ArrayList<>();
    for (Source source : sources) {
      if (source.list != null) {
        lists.add(source.list);
      } else if (!SavedDictionary.resembles(source.content)) {
        // A list of any bytes may well begin with gzip's signature.
        boolean isText = !readings.contains(Reading.BYTES);
        byte[] content = isText ? PackedFiles.list(source.name, source.content) : source.content;
        lists.add(WordList.parse(source.name, content, isText));
      } else {
        CompiledDictionary saved = SavedDictionary.read(source.name, source.content);
        adoptReadings(source.name, saved, wanted);
        if (sources.size() == 1 && wanted.equals(saved.readings())) {
          return saved;
        }
        lists.addAll(saved.entries().lists());
      }
    }
    return DictionaryCompiler.compile(lists, wanted);
  }

  /** A saved dictionary brings its options along, but must not force them on other lists. */
  private void adoptReadings(String name, CompiledDictionary saved, Set<Reading> wanted) {
    for (Reading reading : saved.readings()) {
      if (reading != Reading.OUTSIDE_TOKENS && wanted.add(reading) && sources.size() > 1) {
        throw new DictionaryException(
            name
                + ": it was saved with "
                + reading.option()
                + "; give that too, to use it beside other dictionaries");
      }
    }
  }
}
