package org.fcsgateway.adapters.sruclient;

import java.net.URI;

/** The address of an SRU service. */
public final class SruAddress {
  private SruAddress() {}

  /** A service's address without the parameters of a request, which people tend to copy along. */
  public static URI base(URI address) {
    return URI.create(
        address
            .toString()
            .replaceAll(
                "(?<=[?&])(operation|version|query|queryType|(start|maximum)Records?|record[A-Z]\\w+|x-fcs-[-\\w]+)=[^&]*&?",
                "")
            .replaceFirst("[?&]+$", ""));
  }
}
