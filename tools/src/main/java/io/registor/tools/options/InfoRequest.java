package io.registor.tools.options;

import io.registor.tools.process.CommandException;
import io.registor.tools.process.Version;

/** Ends a command that was asked for its help or its version. The message is the answer. */
public final class InfoRequest extends CommandException {
  private static final long serialVersionUID = 1L;

  private final InfoOption option;

  InfoRequest(InfoOption option, Manual manual) {
    super(option == InfoOption.HELP ? HelpText.of(manual) : Version.line());
    this.option = option;
  }

  public boolean isForHelp() {
    return option == InfoOption.HELP;
  }
}
