package io.registor.host.internal.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.auth.KeyFile;
import java.net.URI;
import java.net.URISyntaxException;

/**
 * {@code nvme-tcp://HOST[:PORT][/NQN][?OPTION[&OPTION]...]}.
 *
 * @param nqn the subsystem, or empty if discovery is to find it
 * @param retrySeconds for how long a lost connection is tried again
 * @param keyFile empty if the host has no key
 * @param hostNqn empty if any name will do
 */
record TcpAddress(
    String host,
    int port,
    String nqn,
    boolean digests,
    int retrySeconds,
    String keyFile,
    String hostNqn) {
  static final String SCHEME = "nvme-tcp:";

  private static final int USUAL_PORT = 4420;
  private static final int MAX_NQN_BYTES = 223;
  private static final int USUAL_RETRY_SECONDS = 10;

  static boolean isNamedBy(String where) {
    return where.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
  }

  /** Throws {@link IllegalArgumentException} with one line for the user. */
  static TcpAddress parse(String where) {
    if (KeyFile.appearsIn(where)) {
      throw new IllegalArgumentException("a key is given in a file, with ?key-file=FILE");
    }
    String complaint =
        "'"
            + where
            + "' is not of the form nvme-tcp://HOST[:PORT][/NQN]"
            + "[?digests&retry=SECONDS&key-file=FILE&host=NQN]";
    try {
      URI uri = new URI(where.strip()).parseServerAuthority();
      String nqn = uri.getPath() == null ? "" : uri.getPath().replaceFirst("^/", "");
      boolean digests = false;
      int retrySeconds = USUAL_RETRY_SECONDS;
      String keyFile = "";
      String hostNqn = "";
      for (String option : uri.getQuery() == null ? new String[0] : uri.getQuery().split("&", -1)) {
        String value = option.substring(option.indexOf('=') + 1);
        if (option.equals("digests")) {
          digests = true;
        } else if (option.matches("retry=[0-9]{1,6}")) {
          retrySeconds = Integer.parseInt(value);
        } else if (option.startsWith("key-file=") && !value.isEmpty()) {
          keyFile = value;
        } else if (option.startsWith("host=nqn.")) {
          hostNqn = value;
        } else {
          throw new IllegalArgumentException(complaint);
        }
      }
      if (uri.getHost() == null
          || uri.getUserInfo() != null
          || uri.getPort() == 0
          || uri.getPort() > 0xffff
          || !(nqn.isEmpty() || nqn.startsWith("nqn."))) {
        throw new IllegalArgumentException(complaint);
      }
      if (Math.max(nqn.getBytes(UTF_8).length, hostNqn.getBytes(UTF_8).length) > MAX_NQN_BYTES) {
        throw new IllegalArgumentException("an NQN has at most " + MAX_NQN_BYTES + " bytes");
      }
      return new TcpAddress(
          uri.getHost(),
          uri.getPort() < 0 ? USUAL_PORT : uri.getPort(),
          nqn,
          digests,
          retrySeconds,
          keyFile,
          hostNqn);
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(complaint, e);
    }
  }

  @Override
  public String toString() {
    return SCHEME + "//" + host + ":" + port;
  }
}
