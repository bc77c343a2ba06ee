package io.registor.tools.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.tools.grep.RuleFile;
import io.registor.tools.process.CommandException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Rules in Perl's syntax, and the input that goes with them. */
record RuleSet(String name, List<String> rules, Path input) {
  private static final int MAX_FILE_BYTES = 32 << 20;
  private static final int GENERATED_RULES = 500;
  private static final String AMINO_ACIDS = "ACDEFGHIKLMNPQRSTVWY";
  private static final String ALPHANUMERICS =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

  /** ANMLZoo's two sets from the user's folder or, without one, stand-ins of the same shape. */
  static List<RuleSet> protomataAndPowerEn(Lab lab) throws CommandException, IOException {
    Path folder = lab.rules;
    if (folder != null) {
      return List.of(read(lab, folder, "Protomata"), read(lab, folder, "PowerEN"));
    }
    SplittableRandom random = new SplittableRandom(lab.seed);
    return List.of(
        generate(lab, "Protomata", AMINO_ACIDS, () -> motif(random), random),
        generate(lab, "PowerEN", ALPHANUMERICS, () -> signature(random), random));
  }

  private static RuleSet read(Lab lab, Path folder, String name)
      throws CommandException, IOException {
    String stem = name.toLowerCase(Locale.ROOT);
    List<String> rules = RuleFile.rules(content(folder, stem + ".regex"));
    return new RuleSet(name, rules, lab.write(stem, content(folder, stem + ".input")));
  }

  /** The folder, once it is known to hold both sets. */
  static Path checked(Path folder) throws CommandException {
    for (String name :
        List.of("protomata.regex", "protomata.input", "poweren.regex", "poweren.input")) {
      content(folder, name);
    }
    return folder;
  }

  private static byte[] content(Path folder, String name) throws CommandException {
    Path file =
        Files.exists(folder.resolve(name)) ? folder.resolve(name) : folder.resolve(name + ".gz");
    if (!Files.exists(file)) {
      throw new CommandException(
          "--rules: " + folder + " has neither " + name + " nor " + name + ".gz");
    }
    byte[] bytes = Corpus.start(file, file.toString(), MAX_FILE_BYTES + 1);
    if (bytes.length > MAX_FILE_BYTES) {
      throw new CommandException(file + ": it has over " + MAX_FILE_BYTES + " bytes");
    }
    return bytes;
  }

  private static RuleSet generate(
      Lab lab, String name, String alphabet, Supplier<String> rule, SplittableRandom random)
      throws IOException {
    String input =
        pick(alphabet, Math.min(1_000_000, lab.generatedBytes()), random)
            .replaceAll(".{60}", "$0\n");
    return new RuleSet(
        name + "-like (generated)",
        Stream.generate(rule).limit(GENERATED_RULES).toList(),
        lab.write(name, input.getBytes(UTF_8)));
  }

  /** A protein motif: residues, sets of them and gaps. */
  private static String motif(SplittableRandom random) {
    StringBuilder motif = new StringBuilder(pick(AMINO_ACIDS, 1, random));
    for (int elements = random.nextInt(3, 18); elements > 0; elements--) {
      motif.append(
          switch (random.nextInt(3)) {
            case 0 -> pick(AMINO_ACIDS, 1, random);
            case 1 -> "[" + pick(AMINO_ACIDS, random.nextInt(2, 7), random) + "]";
            default -> ".{" + random.nextInt(1, 6) + "}";
          });
    }
    return motif.toString();
  }

  /** Strings, joined by choices, options and wildcards. */
  private static String signature(SplittableRandom random) {
    Supplier<String> word = () -> pick(ALPHANUMERICS, random.nextInt(2, 9), random);
    StringBuilder signature = new StringBuilder(word.get());
    for (int joints = random.nextInt(3); joints > 0; joints--) {
      signature
          .append(
              switch (random.nextInt(3)) {
                case 0 -> "(" + word.get() + "|" + word.get() + ")";
                case 1 -> "(" + word.get() + ")?";
                default -> ".*";
              })
          .append(word.get());
    }
    return signature.toString();
  }

  private static String pick(String alphabet, int count, SplittableRandom random) {
    StringBuilder picked = new StringBuilder();
    random
        .ints(count, 0, alphabet.length())
        .forEach(index -> picked.append(alphabet.charAt(index)));
    return picked.toString();
  }
}
