package io.registor.tools.serve;

import io.registor.tools.process.CommandException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;

/** An address to listen on, as users write it. */
public final class Endpoint {
  private static final String LOOPBACK = "127.0.0.1";

  private Endpoint() {}

  /** {@code HOST:PORT} or {@code [IPV6]:PORT}. Without a host it is on loopback. */
  public static InetSocketAddress parse(String option, String text) throws CommandException {
    int colon = text.lastIndexOf(':');
    String port = text.substring(colon + 1);
    if (!port.matches("[0-9]{1,5}") || Integer.parseInt(port) > 0xffff) {
      throw new CommandException(
          option + " takes HOST:PORT, with a port up to 65535, not '" + text + "'");
    }
    InetSocketAddress address =
        new InetSocketAddress(
            colon > 0 ? text.substring(0, colon) : LOOPBACK, Integer.parseInt(port));
    if (address.isUnresolved()) {
      throw new CommandException(option + ": unknown host '" + address.getHostString() + "'");
    }
    return address;
  }

  public static String show(InetSocketAddress address) {
    String host = address.getAddress().getHostAddress();
    return (address.getAddress() instanceof Inet6Address ? "[" + host + "]" : host)
        + ":"
        + address.getPort();
  }
}
