package org.fcsgateway.adapters.http.client;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.util.Map;
import java.util.regex.Pattern;
import org.fcsgateway.core.text.Urls;

/** Builds and compares the addresses of services. */
public final class Addresses {
  private static final Pattern END = Pattern.compile("[?&]*(#.*)?$");

  private Addresses() {}

  /** A path below a service's address, which keeps its parameters. */
  public static URI below(URI service, String path) {
    String[] parts = service.toString().split("\\?", 2);
    return URI.create(
        parts[0].replaceFirst("/+$", "") + "/" + path + (parts.length > 1 ? "?" + parts[1] : ""));
  }

  /** An address with further encoded parameters. */
  public static String with(Object address, String form) {
    String base = END.matcher(address.toString()).replaceFirst("");
    return form.isEmpty() ? base : base + (base.contains("?") ? "&" : "?") + form;
  }

  /** Encodes parameters in the given order. */
  public static String form(Map<String, ?> parameters) {
    return parameters.entrySet().stream()
        .map(entry -> Urls.encode(entry.getKey()) + "=" + Urls.encode(entry.getValue().toString()))
        .collect(joining("&"));
  }

  /** Whether an address is on the same host and port, or is the same one's step up to HTTPS. */
  public static boolean isSameService(URI from, URI to) {
    boolean upgrade =
        port(from) == 80 && port(to) == 443 && to.getScheme().equalsIgnoreCase("https");
    return host(from).equalsIgnoreCase(host(to))
        && (upgrade
            || (port(from) == port(to) && from.getScheme().equalsIgnoreCase(to.getScheme())));
  }

  /** Also for names with an underscore, which {@link URI} does not take for hosts. */
  public static String host(URI address) {
    return String.valueOf(address.getRawAuthority())
        .replaceFirst(".*@", "")
        .replaceFirst(":[0-9]*$", "");
  }

  private static int port(URI address) {
    String port =
        String.valueOf(address.getRawAuthority()).replaceFirst("^.*?(:([0-9]{1,5}))?$", "$2");
    return !port.isEmpty()
        ? Integer.parseInt(port)
        : "https".equalsIgnoreCase(address.getScheme()) ? 443 : 80;
  }
}
