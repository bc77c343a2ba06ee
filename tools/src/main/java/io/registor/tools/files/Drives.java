package io.registor.tools.files;

import io.registor.host.DriveException;
import io.registor.host.internal.Session;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Invocation;
import io.registor.tools.search.SearchOption;
import io.registor.tools.search.SearchSettings;

/** Opens the drive that a command names. */
final class Drives {
  static final String HELP = "A stored drive, an image or nvme-tcp://HOST:PORT.";

  private Drives() {}

  static Session open(String where, Invocation invocation) throws CommandException, DriveException {
    SearchSettings settings = new SearchSettings(invocation);
    settings.accept(SearchOption.DRIVE, where);
    return settings.openSession();
  }
}
