package io.registor.spark.drive;

import io.registor.protocol.auth.KeyFile;
import java.io.Serializable;
import java.net.URI;
import java.net.URISyntaxException;

/**
 * Where a drive is, and how long it may be away.
 *
 * @param url empty for the embedded drive of whichever process asks
 */
public record DriveAddress(String url, int retrySeconds) implements Serializable {
  public static DriveAddress embedded() {
    return new DriveAddress("", 0);
  }

  /** Takes {@code nvme-tcp://HOST:PORT}, and refuses all else. */
  public static DriveAddress daemon(String url, int retrySeconds) {
    if (KeyFile.appearsIn(url)) {
      throw new IllegalArgumentException("a key is given in a file, with ?key-file=FILE");
    }
    try {
      URI uri = new URI(url);
      if ("nvme-tcp".equalsIgnoreCase(uri.getScheme()) && uri.getHost() != null) {
        return new DriveAddress(url, retrySeconds);
      }
    } catch (URISyntaxException ignored) {
      // It gets the same message.
    }
    throw new IllegalArgumentException(
        "the drive '" + url + "' is not of the form nvme-tcp://HOST:PORT");
  }

  public boolean isEmbedded() {
    return url.isEmpty();
  }

  /** The hosts on which its tasks should run. */
  String[] hosts() {
    return isEmbedded() ? new String[0] : new String[] {URI.create(url).getHost()};
  }

  /** Without the options of the connection. */
  @Override
  public String toString() {
    return isEmbedded() ? "embedded" : url.replaceFirst("\\?.*", "");
  }
}
