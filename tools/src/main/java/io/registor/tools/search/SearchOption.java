package io.registor.tools.search;

import io.registor.tools.options.Option;

/** The options that every search command has. */
public enum SearchOption implements Option {
  PROFILE("--profile=NAME", "the drive to model: default or paper"),
  SET("--set=KEY=VALUE", "change one value of the profile"),
  THREADS("--threads=N", "the drive's workers; all cores by default"),
  SEED("--seed=N", "the seed of the drive's model"),
  FIDELITY("--fidelity=fast", "how closely the drive is modelled"),
  NO_FALLBACK("--no-fallback", "fail instead of searching on the host"),
  JSON("--json", "print results as JSON Lines"),
  STATS("--stats[=text|json]", "report the search's cost on standard error"),
  DRIVE("--drive=WHERE", "not supported: the drive is always embedded"),
  DECOMPRESS("--decompress", "not supported: files are searched as stored");

  private final String synopsis;
  private final String help;

  SearchOption(String synopsis, String help) {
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
}
