package io.registor.host.internal.dict;

import io.registor.protocol.dict.DictionaryProgram;
import io.registor.protocol.dict.DictionaryProgram.Anywhere;
import io.registor.protocol.dict.DictionaryProgram.Detail;
import io.registor.protocol.dict.DictionaryRecords;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.query.dict.CompiledDictionary;
import io.registor.query.dict.Entries;
import io.registor.query.dict.Prefixes;
import io.registor.query.dict.SavedDictionary;
import io.registor.query.dict.TokenFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A dictionary search as the host holds it: its program, and what its keys mean. Thread-safe. */
public final class HostDictionary {
  private final CompiledDictionary compiled;
  private final boolean longest;
  private final @Nullable TokenFile tokens;

  /** The entries of each key are {@code holders} from its place here up to the next key's. */
  private final int[] firstHolders;

  private final int[] holders;
  private @Nullable Prefixes prefixes;

  HostDictionary(CompiledDictionary compiled, boolean longest, @Nullable TokenFile tokens) {
    this.compiled = compiled;
    this.longest = longest;
    this.tokens = tokens;
    int[] keyOf = compiled.keyOf();
    firstHolders = new int[compiled.keyCount() + 3];
    holders = new int[keyOf.length];
    for (int key : keyOf) {
      firstHolders[key + 2]++;
    }
    for (int key = 2; key < firstHolders.length; key++) {
      firstHolders[key] += firstHolders[key - 1];
    }
    for (int entry = 0; entry < keyOf.length; entry++) {
      holders[firstHolders[keyOf[entry] + 1]++] = entry;
    }
  }

  public CompiledDictionary compiled() {
    return compiled;
  }

  public Entries entries() {
    return compiled.entries();
  }

  public DictionaryProgram program(Detail detail) {
    return new DictionaryProgram(detail, longest, compiled.target());
  }

  /** Writes the file whole or not at all. A device or a pipe is written as it is. */
  public void save(Path file) throws IOException {
    byte[] content = SavedDictionary.write(compiled);
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      Files.write(file, content);
      return;
    }
    Path target = Files.exists(file) ? file.toRealPath() : file;
    Path draft =
        target.resolveSibling(".registor-" + Long.toHexString(new SplittableRandom().nextLong()));
    try {
      Files.write(draft, content, StandardOpenOption.CREATE_NEW);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Key 0 holds the entries that can never match. */
  public int firstHolder(int key) {
    return firstHolders[key];
  }

  public int holder(int index) {
    return holders[index];
  }

  int checkKey(long key) throws MalformedResultException {
    if (key < 1 || key > compiled.keyCount()) {
      throw new MalformedResultException("a hit of no entry");
    }
    return (int) key;
  }

  /** Worked out when a search first lists hits. */
  synchronized Prefixes prefixes() throws MalformedResultException {
    if (prefixes == null && compiled.target() instanceof Anywhere strings) {
      prefixes = Prefixes.of(compiled, strings.literals().folding());
    }
    if (prefixes == null) {
      throw new MalformedResultException("hits of strings in a search for tokens");
    }
    return prefixes;
  }

  /** The failure that a record of another type than was expected stands for. */
  public IOException unexpected(int type, PayloadReader payload) throws MalformedResultException {
    if (type == DictionaryRecords.PAST_END && tokens != null) {
      return new IOException(tokens.pastEnd(payload.number(), payload.number()));
    }
    return new MalformedResultException("a record of type " + type);
  }
}
