package io.registor.tools.options;

/** The options that {@link OptionParser} answers itself. */
public enum InfoOption implements Option {
  VERSION("-V, --version", "print the version"),
  HELP("--help", "print this help");

  private final String synopsis;
  private final String help;

  InfoOption(String synopsis, String help) {
    this.synopsis = synopsis;
    this.help = help;
  }

  @Override
  public String synopsis() {
    return synopsis;
  }

  @Override
  public String help() {
    return help;
  }

  @Override
  public boolean abbreviates() {
    return true;
  }
}
