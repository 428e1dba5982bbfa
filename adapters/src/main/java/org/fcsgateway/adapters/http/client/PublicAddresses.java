package org.fcsgateway.adapters.http.client;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;

/** Tells the public internet from loopback, link-local, private and other special addresses. */
public record PublicAddresses(DnsResolver names) {
  public static final PublicAddresses SYSTEM =
      new PublicAddresses(SystemDefaultDnsResolver.INSTANCE);

  private static final Pattern DOTTED_QUAD =
      Pattern.compile("((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])(\\.(?!$)|$)){4}");
  private static final Pattern ENDS_IN_A_NUMBER =
      Pattern.compile("(.*\\.)?([0-9]+|0x[0-9a-f]*)\\.*");
  private static final Pattern IPV6 = Pattern.compile("\\[[0-9a-f.]*:[0-9a-f:.]*]");

  private record Range(BigInteger start, int bytes, int freeBits) {
    static Range of(String range) {
      String[] parts = range.split("/", 2);
      byte[] start = literal(parts[0]).orElseThrow().getAddress();
      return new Range(
          new BigInteger(1, start), start.length, 8 * start.length - Integer.parseInt(parts[1]));
    }

    boolean holds(byte[] address) {
      return address.length == bytes
          && new BigInteger(1, address).xor(start).bitLength() <= freeBits;
    }
  }

  private static final List<Range> SPECIAL =
      Stream.of(
              "0.0.0.0/8",
              "10.0.0.0/8",
              "100.64.0.0/10",
              "127.0.0.0/8",
              "169.254.0.0/16",
              "172.16.0.0/12",
              "192.0.0.0/24",
              "192.168.0.0/16",
              "198.18.0.0/15",
              "224.0.0.0/3",
              "[2001::]/32")
          .map(Range::of)
          .toList();
  private static final Range GLOBAL_IPV6 = Range.of("[2000::]/3");
  private static final Range NAT64 = Range.of("[64:ff9b::]/96");
  private static final Range SIX_TO_FOUR = Range.of("[2002::]/16");

  /** Why a host is not public, as far as its spelling tells. Looks nothing up. */
  public static Optional<String> faultAsWritten(String host) {
    String lower = host.toLowerCase(Locale.ROOT);
    String bracketed = lower.contains(":") && !lower.startsWith("[") ? "[" + lower + "]" : lower;
    Optional<InetAddress> literal = literal(bracketed);
    if (literal.isPresent()) {
      return fault(host, literal.get());
    }
    if (lower.matches("(.*\\.)?localhost\\.*")) {
      return Optional.of(host + " is a loopback address");
    }
    // Resolvers and proxies differ in how they read 0177.1 or 2130706433.
    return bracketed.startsWith("[") || ENDS_IN_A_NUMBER.matcher(lower).matches()
        ? Optional.of(host + " is an unusual spelling of an address, which may be a private one")
        : Optional.empty();
  }

  /** Why a host is not public now. Empty too if its name is unknown. */
  public Optional<String> faultAsResolved(String host) {
    try {
      return faultAsWritten(host).isPresent()
          ? faultAsWritten(host)
          : fault(host, names.resolve(host));
    } catch (UnknownHostException e) {
      return Optional.empty();
    }
  }

  /** One address that is not public is enough, since a client tries them all. */
  static Optional<String> fault(String host, InetAddress... addresses) {
    return Stream.of(addresses)
        .filter(address -> !isPublic(address.getAddress()))
        .findFirst()
        .map(
            address ->
                host
                    + " is at "
                    + address.getHostAddress()
                    + ", which is a loopback, link-local, private or reserved address");
  }

  private static boolean isPublic(byte[] address) {
    if (NAT64.holds(address)) {
      return isPublic(Arrays.copyOfRange(address, 12, 16));
    }
    if (SIX_TO_FOUR.holds(address)) {
      return isPublic(Arrays.copyOfRange(address, 2, 6));
    }
    return (address.length == 4 || GLOBAL_IPV6.holds(address))
        && SPECIAL.stream().noneMatch(range -> range.holds(address));
  }

  private static Optional<InetAddress> literal(String host) {
    try {
      return DOTTED_QUAD.matcher(host).matches() || IPV6.matcher(host).matches()
          ? Optional.of(InetAddress.getByName(host))
          : Optional.empty();
    } catch (UnknownHostException e) {
      return Optional.empty();
    }
  }
}
