package org.fcsgateway.adapters.http.client;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.classic.ExecChain;
import org.apache.hc.client5.http.classic.ExecChainHandler;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHost;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Shapes;

/**
 * Keeps a client off addresses that are not public. The addresses that it judges are the very ones
 * that are then connected to, so a name gains nothing by changing its answer.
 */
final class PublicOnly implements DnsResolver, ExecChainHandler {
  static final Key<Boolean> KEY =
      Key.optional(
          "public-only",
          Shapes.FLAG,
          "Whether to refuse connections to loopback, link-local and private addresses.");

  private final PublicAddresses addresses;

  /** The administrator has chosen these, and they mostly are on a private address. */
  private final Set<String> proxies = ConcurrentHashMap.newKeySet();

  PublicOnly(PublicAddresses addresses) {
    this.addresses = addresses;
  }

  /**
   * Runs for each request and each redirect. A proxy resolves the name itself, so all that can be
   * done is to ask first.
   */
  @Override
  public ClassicHttpResponse execute(
      ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
      throws IOException, HttpException {
    String host = scope.route.getTargetHost().getHostName();
    HttpHost proxy = scope.route.getProxyHost();
    if (proxy == null) {
      refuse(PublicAddresses.faultAsWritten(host));
    } else {
      refuse(addresses.faultAsResolved(host));
      proxies.add(proxy.getHostName());
    }
    return chain.proceed(request, scope);
  }

  @Override
  public InetAddress[] resolve(String host) throws UnknownHostException {
    InetAddress[] resolved = addresses.names().resolve(host);
    if (!proxies.contains(host)) {
      refuse(PublicAddresses.fault(host, resolved));
    }
    return resolved;
  }

  @Override
  public String resolveCanonicalHostname(String host) throws UnknownHostException {
    return addresses.names().resolveCanonicalHostname(host);
  }

  private static void refuse(Optional<String> fault) throws UnknownHostException {
    if (fault.isPresent()) {
      throw new UnknownHostException("no connection is made, since " + fault.get());
    }
  }
}
