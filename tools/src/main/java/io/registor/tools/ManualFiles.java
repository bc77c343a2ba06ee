package io.registor.tools;

import io.registor.tools.manual.BashCompletion;
import io.registor.tools.manual.FishCompletion;
import io.registor.tools.manual.ManPage;
import io.registor.tools.manual.ZshCompletion;
import io.registor.tools.options.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;

/** Writes the archive's man pages and shell completion, each where its reader looks for it. */
public final class ManualFiles {
  private ManualFiles() {}

  /** The argument is the folder that becomes {@code share}. */
  public static void main(String[] arguments) throws IOException {
    Path share = Path.of(arguments[0]);
    Manual root = RootCommand.manual();
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    for (Manual command : root.tree()) {
      write(share.resolve("man/man1/" + ManPage.name(command) + ".1"), ManPage.of(command, today));
    }
    write(share.resolve("bash-completion/completions/registor"), BashCompletion.of(root));
    write(share.resolve("zsh/site-functions/_registor"), ZshCompletion.of(root));
    write(share.resolve("fish/vendor_completions.d/registor.fish"), FishCompletion.of(root));
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
