package io.registor.tools.options;

import io.registor.tools.process.CommandException;

/** Ends a command that was asked for its help or its version. The message is the answer. */
public final class InfoRequest extends CommandException {
  private static final long serialVersionUID = 1L;

  InfoRequest(String answer) {
    super(answer);
  }
}
