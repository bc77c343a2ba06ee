package io.registor.query.dict;

import io.registor.protocol.dict.Folding;
import io.registor.protocol.dict.Keys;
import io.registor.regex.literals.KeySorter;

/**
 * What a host must know to make all the hits at a place from the longest: for each key of a
 * dictionary of strings, its length, and its longest proper prefix that is a key, or 0.
 */
@SuppressWarnings("ArrayRecordComponent") // Large, and never compared.
public record Prefixes(int[] lengths, int[] shorter) {
  /**
   * In sorted order, the prefixes of a string are among those of the one before, or that itself.
   */
  public static Prefixes of(CompiledDictionary dictionary, Folding folding) {
    Keys strings = DictionaryCompiler.strings(dictionary.entries(), dictionary.readings(), folding);
    KeySorter.Sorted sorted = KeySorter.sort(strings);
    int[] lengths = new int[dictionary.keyCount() + 1];
    int[] shorter = new int[lengths.length];
    for (int index = 0, top = 0; index < strings.size(); index++) {
      int entry = sorted.order()[index];
      int key = dictionary.keyOf()[entry];
      while (lengths[top] > sorted.shared()[index]) {
        top = shorter[top];
      }
      if (key > top) {
        lengths[key] = strings.length(entry);
        shorter[key] = top;
        top = key;
      }
    }
    return new Prefixes(lengths, shorter);
  }
}
