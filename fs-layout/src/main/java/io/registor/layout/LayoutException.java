package io.registor.layout;

import java.io.IOException;

/** A structure is damaged, or of a kind that cannot be read safely. The message names it. */
public final class LayoutException extends IOException {
  private static final long serialVersionUID = 1L;

  public LayoutException(String message) {
    super(message);
  }

  public static LayoutException damaged(String structure, String fault) {
    return new LayoutException("damaged " + structure + ": " + fault);
  }

  public static LayoutException tooManyExtents() {
    return new LayoutException("the file has more than " + FileExtent.MAX_PER_FILE + " extents");
  }
}
