package io.registor.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.device.Backing;
import io.registor.device.Drive;
import io.registor.device.DriveParts;
import io.registor.device.folder.ServedFolder;
import io.registor.device.profile.Key;
import io.registor.device.profile.Presets;
import io.registor.device.profile.Profile;
import io.registor.device.tcp.Target;
import io.registor.engine.BuiltInEngines;
import io.registor.engine.kernel.Kernels;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Folder;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.Streams;
import java.io.ByteArrayInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The run from which the launcher makes its AOT cache. The cache holds each class that is loaded
 * here and the profile of each method that gets hot. Every start loads all those classes, so this
 * covers the common paths of {@code grep}, and {@code dict}, which shares most of them.
 */
public final class Training {
  private static final int SMALL_BYTES = 1024 * 1024;
  private static final int LARGE_COPIES = 24;
  private static final int TREE_FILES = 600;
  private static final int TREE_FILE_BYTES = 1500;
  private static final int LISTED_WORDS = 1000;
  private static final int SHORT_WORDS = 100_000;
  private static final String LETTERS = "eeeeeettttaaaaoooiiinnnssshhhrrrddllcumwfgypbvkx";
  private static final List<String> RARE_WORDS =
      List.of("ERROR 42", "Warning", "timeout", "10.0.12.7", "\"quoted.\"", "café", "Ошибка");

  /** A locale, then the arguments, separated by spaces. */
  private static final List<String> SEARCHES =
      List.of(
          "C -c ERROR large",
          "C.UTF-8 -n ERROR.[0-9]* large",
          "C.UTF-8 -ci warning large",
          "C -acE ERROR|Warning|timeout large",
          "C -acP [a-z]+ed\\s large",
          "C -cP (?i)warn.{5,30}the|the.{5,30}timeout large",
          "C -cE [a-z]{10} large",
          "C -cE [a-m][^x-z]{18}k large",
          "C -cF -f words large",
          "C -cF -f short-words large",
          "C -oE -f rules small",
          "C.UTF-8 -ci ошибка large",
          "C.UTF-8 -obE [0-9]{1,3}(\\.[0-9]{1,3}){3} large",
          "C.UTF-8 -n the large",
          "C -oE [a-z]+ small",
          "C.UTF-8 -w --color=always -C2 the small",
          "C.UTF-8 -vc ^[[:alpha:]]*$ small",
          "C.UTF-8 -oP \\b(\\w)\\w*?\\1(?=\\s) small",
          "C.UTF-8 --count-matches --stats e. small",
          "C.UTF-8 --json --stats=json timeout small",
          "C.UTF-8 -rn --include=*.txt ERROR tree",
          "C -rl timeout tree",
          "C.UTF-8 -n Warning",
          "C -qsx -m1 nothing");

  private Training() {}

  /**
   * The first argument is an empty folder to work in. A second is an ext4 image of what an earlier
   * run left in its folder, which is then searched instead, for the cache of searches with {@code
   * --drive}.
   */
  public static void main(String[] arguments) throws IOException {
    Kernels.prime();
    Invocation process = Invocation.ofProcess(arguments);
    Thread.setDefaultUncaughtExceptionHandler(new Main.LastResort(process));
    Path folder = process.folder().resolve(arguments[0]);
    if (arguments.length == 1) {
      search(process, folder, writeInputs(folder), "");
    } else {
      searchImage(process, folder, process.folder().resolve(arguments[1]));
    }
    process.streams().in().close();
  }

  private static void searchImage(Invocation process, Path folder, Path image) throws IOException {
    Profile profile = Profile.of(Presets.DEFAULT, List.of());
    try (Backing backing = Backing.open(image, false);
        SearchRuntime runtime = new SearchRuntime(2, 64 << 20)) {
      try (Drive drive =
              Drive.start(backing.parts(profile, runtime, BuiltInEngines.LOADER, false));
          Target target = listen(drive)) {
        search(process, folder, new byte[0], driveOption(target));
      }
      ServedFolder served = ServedFolder.open(folder, profile.get(Key.FLASH_PAGE_BYTES));
      try (Drive drive =
              Drive.start(DriveParts.of(served, profile, runtime, BuiltInEngines.LOADER, false));
          Target target = listen(drive)) {
        run(
            process,
            folder,
            List.of("grep", driveOption(target), "--decompress", "ERROR", "/tree/*/*.txt"),
            new byte[0],
            "C");
      }
    }
  }

  private static Target listen(Drive drive) throws IOException {
    return Target.start(
        drive, new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), _ -> {});
  }

  private static String driveOption(Target target) {
    return "--drive=nvme-tcp://127.0.0.1:" + target.address().getPort();
  }

  private static void search(Invocation process, Path folder, byte[] text, String option)
      throws IOException {
    for (String search : SEARCHES) {
      String locale = search.substring(0, search.indexOf(' '));
      List<String> words =
          List.of((("grep " + option).strip() + search.substring(locale.length())).split(" ", -1));
      run(process, folder, words, text, locale);
    }
    String dict = ("dict " + option).strip() + " -d short-words small";
    run(process, folder, List.of(dict.split(" ", -1)), text, "C.UTF-8");
  }

  /** Runs a command with {@code text} as its standard input. */
  static void run(Invocation process, Path folder, List<String> words, byte[] text, String locale)
      throws IOException {
    Path outFile = folder.resolve("output");
    try (OutputStream out = new FileOutputStream(outFile.toFile())) {
      Streams streams =
          new Streams(new ByteArrayInputStream(text), out, System.err, null, outFile, false);
      Invocation invocation =
          new Invocation(words, streams, new Folder(folder), process.environment(), locale);
      if (Main.run(invocation) == ExitStatus.ERROR) {
        throw new IOException("this search failed: " + words);
      }
    }
  }

  private static byte[] writeInputs(Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    byte[] text = text(random);
    Files.write(folder.resolve("small"), text);
    try (OutputStream large = Files.newOutputStream(folder.resolve("large"))) {
      for (int copy = 0; copy < LARGE_COPIES; copy++) {
        large.write(text);
      }
    }
    for (int index = 0; index < TREE_FILES; index++) {
      Path parent = Files.createDirectories(folder.resolve("tree/" + index % 10));
      try (OutputStream file = Files.newOutputStream(parent.resolve(index + ".txt"))) {
        file.write(text, index * TREE_FILE_BYTES, TREE_FILE_BYTES);
      }
    }
    StringBuilder words = new StringBuilder();
    for (int index = 0; index < LISTED_WORDS; index++) {
      appendWord(words, 5 + random.nextInt(6), random);
      words.append('\n');
    }
    Files.write(folder.resolve("words"), words.toString().getBytes(UTF_8));
    Files.writeString(folder.resolve("rules"), words.toString().replace("\n", "[a-z]*s\n"));
    for (int index = 0; index < SHORT_WORDS; index++) {
      appendWord(words, 3 + random.nextInt(8), random);
      words.append('\n');
    }
    Files.write(folder.resolve("short-words"), words.toString().getBytes(UTF_8));
    return text;
  }

  private static byte[] text(SplittableRandom random) {
    StringBuilder text = new StringBuilder();
    while (text.length() < SMALL_BYTES) {
      if (random.nextInt(200) == 0) {
        text.append(RARE_WORDS.get(random.nextInt(RARE_WORDS.size())));
      } else {
        appendWord(text, 1 + random.nextInt(1 + random.nextInt(12)), random);
      }
      text.append(random.nextInt(14) == 0 ? '\n' : ' ');
    }
    return text.toString().getBytes(UTF_8);
  }

  private static void appendWord(StringBuilder text, int length, SplittableRandom random) {
    for (int index = 0; index < length; index++) {
      text.append(LETTERS.charAt(random.nextInt(LETTERS.length())));
    }
  }
}
