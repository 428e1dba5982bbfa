package org.fcsgateway.adapters.searchapi;

import java.net.URI;
import java.util.Optional;
import org.fcsgateway.adapters.http.Secrets;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.searchapi.form.RequestTemplate;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Urls;
import org.jsoup.internal.StringUtil;

/**
 * The configured host, and so the only one on which an address from an answer is followed.
 *
 * @param keys those in the configured address, which the service may leave out of its own
 */
record Host(URI root, Secrets keys) {
  /** Throws if an address from an answer leads elsewhere. */
  String allowed(String base, String given) {
    String address = Urls.mend(StringUtil.resolve(base, Urls.mend(given)));
    Optional<URI> host = RequestTemplate.root(address.replaceFirst("#.*", ""));
    if (host.filter(
            other -> !other.getRawAuthority().contains("@") && Addresses.isSameService(root, other))
        .isEmpty()) {
      throw new BackendFailure(
          "its answer leads to "
              + host.map(
                      other ->
                          other.getScheme()
                              + "://"
                              + other.getRawAuthority().replaceFirst(".*@", ""))
                  .orElse("no web address")
              + ", which is not the configured host, and so is not called");
    }
    return keys.addedTo(address);
  }
}
