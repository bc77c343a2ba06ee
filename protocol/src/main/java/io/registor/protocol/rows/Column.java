package io.registor.protocol.rows;

/** A field as a program names it: by its position from 1, or, if that is 0, by its name. */
public record Column(String name, int position) {
  public boolean isNamed() {
    return position == 0;
  }

  @Override
  public String toString() {
    return isNamed() ? name : "$" + position;
  }
}
