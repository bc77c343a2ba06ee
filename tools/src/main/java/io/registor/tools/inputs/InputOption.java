package io.registor.tools.inputs;

import io.registor.tools.options.Option;

/** The options by which every search command chooses its files. */
public enum InputOption implements Option {
  RECURSIVE("-r, --recursive", "search folders, in sorted order"),
  DEREFERENCE_RECURSIVE("-R, --dereference-recursive", "also follow the symbolic links in them"),
  INCLUDE("--include=GLOB", "search only the files that GLOB matches"),
  EXCLUDE("--exclude=GLOB", "skip the files that GLOB matches"),
  EXCLUDE_DIR("--exclude-dir=GLOB", "skip the folders that GLOB matches"),
  SORT("--sort=name|modified", "search the files in natural order, or the oldest first"),
  FOLLOW("--follow", "go on as the files grow and rotate, as tail -F does");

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

  /** Only GNU grep's own do, so that all its abbreviations still work. */
  @Override
  public boolean abbreviates() {
    return this != SORT && this != FOLLOW;
  }
}
