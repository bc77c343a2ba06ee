package io.registor.tools.inputs;

import io.registor.tools.options.Option;

/** The options by which every search command chooses its files. */
public enum InputOption implements Option {
  RECURSIVE("-r, --recursive", "search folders, in sorted order"),
  DEREFERENCE_RECURSIVE("-R, --dereference-recursive", "also follow the symbolic links in them"),
  INCLUDE("--include=GLOB", "search only the files that GLOB matches"),
  EXCLUDE("--exclude=GLOB", "skip the files that GLOB matches"),
  EXCLUDE_DIR("--exclude-dir=GLOB", "skip the folders that GLOB matches");

  private final String synopsis;
  private final String help;

  InputOption(String synopsis, String help) {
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

  /** These are GNU grep's. */
  @Override
  public boolean abbreviates() {
    return true;
  }
}
