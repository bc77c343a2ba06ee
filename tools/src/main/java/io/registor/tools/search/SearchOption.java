package io.registor.tools.search;

import io.registor.tools.options.Option;

/** The options that every search command has. */
public enum SearchOption implements Option {
  PROFILE(
      "--profile=NAME|FILE", "the drive to model: default, paper, mqsim, 970pro or a TOML file"),
  SET("--set=KEY=VALUE", "change one value of the profile"),
  THREADS("--threads=N", "the drive's workers; all cores by default"),
  SEED("--seed=N", "the seed of the drive's model"),
  FIDELITY("--fidelity=fast|cycle", "match with automata, or in the simulated pipeline"),
  NO_FALLBACK("--no-fallback", "fail instead of searching on the host"),
  JSON("--json", "print results as JSON Lines"),
  STATS("--stats[=text|json]", "report the search's cost on standard error"),
  TIMELINE("--timeline=FILE", "write what the modelled drive did as a Chrome trace"),
  BACKGROUND("--background=TRACE", "model the search against a block trace, and report it"),
  DRIVE("--drive=WHERE", "a stored drive, an image, nvme-tcp://HOST:PORT or kernel"),
  DECOMPRESS("--decompress", "unpack gzip and zstd files; the default, except for grep"),
  NO_DECOMPRESS("--no-decompress", "search them as they are stored");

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
