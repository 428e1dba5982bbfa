package org.fcsgateway.server.registry;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.core.backend.EndpointRegistry;
import org.fcsgateway.core.text.Urls;

/**
 * An endpoint from a registry that is fit to be a backend.
 *
 * @param centre empty if it is unknown
 */
public record ListedEndpoint(String name, URI address, String centre) {
  private static final Pattern AUTHORITY =
      Pattern.compile("([-\\w.]+|\\[[0-9A-Fa-f:.]+])(?::([0-9]{1,5})?)?");
  private static final int LONGEST = 2000;

  /** Empty unless the entry has a whole address of HTTP or HTTPS, without a login. */
  static Optional<ListedEndpoint> of(EndpointRegistry.Entry entry) {
    try {
      URI address = new URI(Urls.mend(entry.uri()));
      Matcher authority = AUTHORITY.matcher(requireNonNullElse(address.getRawAuthority(), ""));
      boolean isSound =
          entry.uri().length() <= LONGEST
              && String.valueOf(address.getScheme()).matches("(?i)https?")
              && authority.matches()
              && Integer.parseInt(requireNonNullElse(authority.group(2), "0")) <= 65_535;
      return isSound
          ? Optional.of(new ListedEndpoint(nameOf(address), address, entry.centre()))
          : Optional.empty();
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  /**
   * The host and path, which depend on no other entry and are the same for all spellings of an
   * address. Clients see the name, so parameters, which may hold a key, only give it a number.
   */
  static String nameOf(URI address) {
    String usualPort = "https".equalsIgnoreCase(address.getScheme()) ? "443" : "80";
    String host =
        address
            .getRawAuthority()
            .toLowerCase(Locale.ROOT)
            .replaceFirst(":(" + usualPort + ")?$", "")
            .replaceFirst("\\.(?=:|$)", "");
    String parameters = requireNonNullElse(address.getRawQuery(), "");
    return host
        + address.normalize().getRawPath().replaceFirst("/+$", "")
        + (parameters.isEmpty() ? "" : "-" + HexFormat.of().toHexDigits(parameters.hashCode()));
  }
}
