package io.registor.engine.automata;

import java.util.Arrays;

/** A growing list of {@code int}s, reused so that hot loops need not allocate. */
public final class IntList {
  private int[] values = new int[16];
  private int size;

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  public int get(int index) {
    return values[index];
  }

  public void set(int index, int value) {
    values[index] = value;
  }

  public int pop() {
    return values[--size];
  }

  public int[] toArray() {
    return Arrays.copyOf(array(), size());
  }

  public int size() {
    return size;
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  /** The array behind the list, until it next grows. */
  int[] array() {
    return values;
  }
}
