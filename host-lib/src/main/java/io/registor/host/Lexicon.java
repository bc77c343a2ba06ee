package io.registor.host;

import io.registor.host.internal.dict.HostDictionary;
import io.registor.host.internal.dict.Recipe;
import io.registor.query.dict.DictionaryException;
import io.registor.query.dict.Reading;
import io.registor.query.dict.TokenFile;
import io.registor.query.dict.WordList;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;

/**
 * One or more dictionaries, compiled for {@link Program#dictionary}. Immutable.
 *
 * {@snippet :
 * Lexicon names = Lexicon.builder().add(Path.of("people.txt")).tokens().ignoreCase().build();
 * }
 */
public final class Lexicon {
  private final HostDictionary dictionary;

  private Lexicon(HostDictionary dictionary) {
    this.dictionary = dictionary;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Stores it for {@link Builder#add(Path)} and {@code dict -d}, as {@code dict --save} does. */
  public void save(Path file) throws IOException {
    dictionary.save(file);
  }

  HostDictionary dictionary() {
    return dictionary;
  }

  /**
   * Each option is that of {@code registor dict} with the same name, and holds for all
   * dictionaries. What is malformed throws {@link ProgramSyntaxException}, with the file and line
   * in its message.
   */
  public static final class Builder {
    private final Recipe recipe = new Recipe();

    private Builder() {}

    /**
     * Adds a word list or a saved dictionary, named by its path. Several dictionaries in one saved
     * file keep their own names.
     */
    public Builder add(Path file) throws IOException {
      recipe.add(file.toString(), Files.readAllBytes(file));
      return this;
    }

    /** Adds a dictionary. Empty and repeated entries are passed over. */
    public Builder add(String name, Collection<String> entries) {
      try {
        recipe.add(WordList.of(name, entries));
        return this;
      } catch (DictionaryException e) {
        throw refusal(e);
      }
    }

    /** Uses Unicode's simple case folding. */
    public Builder ignoreCase() {
      recipe.read(Reading.IGNORE_CASE);
      return this;
    }

    /** Takes entries as bytes, with {@code \xNN} escapes. */
    public Builder bytes() {
      recipe.read(Reading.BYTES);
      return this;
    }

    /** Matches whole, consecutive tokens. */
    public Builder tokens() {
      recipe.read(Reading.TOKENS);
      return this;
    }

    /** The same, and each part of an entry is a regex for one token. */
    public Builder regex() {
      recipe.read(Reading.REGEX);
      return this;
    }

    /** Matches the tokens that this file lists, whatever input is searched. */
    public Builder tokenOffsets(Path file) throws IOException {
      try {
        recipe.takeTokens(new TokenFile(file.toString(), Files.readAllBytes(file)));
        return this;
      } catch (DictionaryException e) {
        throw refusal(e);
      }
    }

    /** Keeps the leftmost-longest hits of all dictionaries together. */
    public Builder longest() {
      recipe.keepLongest();
      return this;
    }

    /** Makes the states that this text visits the fast ones. It changes no result. */
    public Builder train(Path sample) throws IOException {
      try (InputStream text = Files.newInputStream(sample)) {
        recipe.trainOn(text);
      }
      return this;
    }

    public Lexicon build() {
      try {
        return new Lexicon(recipe.build());
      } catch (DictionaryException e) {
        throw refusal(e);
      }
    }

    private static ProgramSyntaxException refusal(DictionaryException cause) {
      return new ProgramSyntaxException(
          String.valueOf(cause.getMessage()), cause.reason(), cause.column(), cause);
    }
  }
}
