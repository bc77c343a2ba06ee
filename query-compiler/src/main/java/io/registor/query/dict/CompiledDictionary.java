package io.registor.query.dict;

import io.registor.protocol.dict.DictionaryProgram.Anywhere;
import io.registor.protocol.dict.DictionaryProgram.ByToken;
import io.registor.protocol.dict.DictionaryProgram.Target;
import java.util.Set;

/**
 * Word lists with what the drive needs to find them.
 *
 * @param keyOf for each entry, the key by which the drive reports it, or 0 if it can never match
 */
@SuppressWarnings("ArrayRecordComponent") // Large, and never compared.
public record CompiledDictionary(
    Entries entries, Set<Reading> readings, Target target, int[] keyOf) {
  public int keyCount() {
    return target instanceof Anywhere strings
        ? strings.literals().trie().keyCount()
        : ((ByToken) target).phrases().lengths().length;
  }

  public CompiledDictionary with(Target other) {
    return new CompiledDictionary(entries, readings, other, keyOf);
  }
}
