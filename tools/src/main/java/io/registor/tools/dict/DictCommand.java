package io.registor.tools.dict;

import io.registor.host.Stats;
import io.registor.host.internal.Failures;
import io.registor.host.internal.dict.HostDictionary;
import io.registor.host.internal.dict.Recipe;
import io.registor.protocol.dict.DictionaryProgram.Detail;
import io.registor.query.dict.DictionaryException;
import io.registor.query.dict.Reading;
import io.registor.query.dict.TokenFile;
import io.registor.tools.inputs.Selection;
import io.registor.tools.options.Option;
import io.registor.tools.options.OptionParser;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.search.SearchLoop;
import io.registor.tools.search.SearchSettings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code registor dict}: compiles word lists, searches the inputs and prints the hits. */
public final class DictCommand implements OptionParser.Handler {
  static final String ONE_FILE = "--token-offsets lists the tokens of one file, so give only one";

  private final Invocation invocation;
  private final Console console;
  private final SearchSettings search;
  private final Recipe recipe = new Recipe();
  private final List<String> dictionaries = new ArrayList<>();
  private Detail detail = Detail.HITS;
  private @Nullable String tokenOffsets;
  private @Nullable String sample;
  private @Nullable String saved;

  private DictCommand(Invocation invocation, Console console) {
    this.invocation = invocation;
    this.console = console;
    this.search = new SearchSettings(invocation);
  }

  /** The command as a {@link SearchRunner}. */
  public static int run(
      List<String> arguments,
      Invocation invocation,
      Console console,
      @Nullable Consumer<Stats> observer)
      throws CommandException, IOException {
    DictCommand command = new DictCommand(invocation, console);
    command.search.observe(observer);
    command.search.inputs().files =
        new OptionParser(DictOption.manual()).parse(arguments, true, command);
    return command.execute();
  }

  @Override
  public void accept(Option option, String value) throws CommandException {
    if (search.accept(option, value)) {
      return;
    }
    switch ((DictOption) option) {
      case DICTIONARY -> dictionaries.add(value);
      case IGNORE_CASE -> recipe.read(Reading.IGNORE_CASE);
      case BYTES -> recipe.read(Reading.BYTES);
      case TOKENS -> recipe.read(Reading.TOKENS);
      case TOKEN_OFFSETS -> tokenOffsets = value;
      case REGEX -> recipe.read(Reading.REGEX);
      case TRAIN -> sample = value;
      case SAVE -> saved = value;
      case LONGEST -> recipe.keepLongest();
      case COUNT -> count(Detail.COUNT);
      case COUNT_BY_ENTRY -> count(Detail.TALLIES);
      case WITH_FILENAME -> search.inputs().names = Selection.Names.ALWAYS;
      case NO_FILENAME -> search.inputs().names = Selection.Names.NEVER;
    }
  }

  private void count(Detail wanted) throws CommandException {
    if (detail != Detail.HITS && detail != wanted) {
      throw new CommandException("-c and --count-by-entry exclude each other");
    }
    detail = wanted;
  }

  private int execute() throws CommandException, IOException {
    Selection inputs = search.inputs();
    boolean recurses = inputs.directories == Selection.Directories.RECURSE;
    if (dictionaries.isEmpty()) {
      throw new CommandException("dict needs a dictionary: -d WORDS; try --help");
    } else if (tokenOffsets != null && (inputs.files.size() > 1 || recurses)) {
      throw new CommandException(ONE_FILE);
    }
    if (detail != Detail.HITS) {
      search.refuseFollowing(detail == Detail.COUNT ? "-c" : "--count-by-entry");
    } else if (tokenOffsets != null) {
      search.refuseFollowing("--token-offsets");
    }
    HostDictionary dictionary = compile();
    Warnings.of(dictionary.compiled(), console);
    if (saved != null) {
      save(dictionary, saved);
      if (inputs.files.isEmpty() && !recurses) {
        return ExitStatus.SUCCESS;
      }
    }
    HitPrinter printer = new HitPrinter(dictionary, detail, search.json(), console.out());
    return SearchLoop.run(
        search, dictionary.program(detail).toImage(), printer, invocation, console);
  }

  private HostDictionary compile() throws CommandException {
    try {
      for (String name : dictionaries) {
        recipe.add(name, invocation.read(name));
      }
      if (tokenOffsets != null) {
        recipe.takeTokens(new TokenFile(tokenOffsets, invocation.read(tokenOffsets)));
      }
      if (sample != null) {
        try (InputStream text = Files.newInputStream(invocation.folder().resolve(sample))) {
          recipe.trainOn(text);
        } catch (IOException e) {
          throw new CommandException(sample + ": " + Failures.reason(e), e);
        }
      }
      return recipe.build();
    } catch (DictionaryException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
  }

  private void save(HostDictionary dictionary, String name) throws CommandException {
    List<@Nullable String> read = new ArrayList<>(dictionaries);
    read.addAll(search.inputs().files);
    read.addAll(Arrays.asList(sample, tokenOffsets));
    try {
      Path target = invocation.folder().resolve(name);
      for (String input : read) {
        Path source = input == null || input.isEmpty() ? null : invocation.folder().resolve(input);
        if (source != null
            && Files.isRegularFile(target)
            && Files.exists(source)
            && Files.isSameFile(source, target)) {
          throw new CommandException(
              name + ": --save would overwrite a file that this command reads");
        }
      }
      dictionary.save(target);
    } catch (IOException e) {
      throw new CommandException(name + ": " + Failures.reason(e), e);
    }
  }
}
