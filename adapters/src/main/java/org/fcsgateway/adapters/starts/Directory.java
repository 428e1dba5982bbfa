package org.fcsgateway.adapters.starts;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.learnt.Fact;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Urls;
import org.jsoup.internal.StringUtil;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Learns a resource's sources from its metadata, and now and then anew. It calls configured hosts
 * only.
 */
final class Directory {
  private static final Logger LOG = LoggerFactory.getLogger(Directory.class);

  private static final Duration RETRY = Duration.ofSeconds(2);

  /** The sources, and the ids of those whose metadata cannot be had. */
  record Listing(List<StartsSource> sources, List<String> failed) {}

  private final BackendSettings settings;
  private final Http http;
  private final URI url;
  private final Fact<Listing> known =
      new Fact<>(listing -> listing.failed().isEmpty() ? Learnt.BRIEFLY : RETRY);

  Directory(BackendSettings settings, Http http) {
    this.settings = settings;
    this.http = http;
    url = settings.section().get(StartsAdapter.URL);
  }

  Listing get(Deadline deadline) {
    return known.get(() -> read(deadline));
  }

  private Listing read(Deadline deadline) {
    Soif first = fetch(url, deadline);
    if (first.is("SMetaAttributes")) {
      return new Listing(List.of(source(first.text("sourceid"), url, first, deadline)), List.of());
    }
    String[] entries = first.text("sourcelist").split("\\s+", -1);
    if (!first.is("SResource") || entries.length % 3 != 0) {
      throw new BackendFailure(
          "its address gives no SResource with a list of sources, but " + first.type());
    }
    List<StartsSource> sources = new ArrayList<>();
    List<String> failed = new ArrayList<>();
    for (int i = 0; i < entries.length; i += 3) {
      try {
        URI address = allowed(url, entries[i + 1]);
        sources.add(source(entries[i], address, fetch(address, deadline), deadline));
      } catch (BackendFailure e) {
        deadline.check();
        LOG.warn(
            "Backend \"{}\", source {}: {}",
            settings.name(),
            entries[i],
            BackendFailure.describe(e));
        failed.add(entries[i]);
      }
    }
    return new Listing(sources, failed);
  }

  private StartsSource source(String id, URI base, Soif meta, Deadline deadline) {
    URI address =
        allowed(
            base,
            meta.find("linkage")
                .orElseThrow(
                    () -> new BackendFailure("its metadata has no linkage to send queries to")));
    Optional<Summary> summary;
    try {
      summary =
          meta.find("content-summary-linkage")
              .flatMap(link -> Summary.of(fetch(allowed(base, link), deadline), meta));
    } catch (BackendFailure e) {
      LOG.debug("The source {} is searched without its content summary", id, e);
      summary = Optional.empty();
    }
    return StartsSource.of(id, address, meta, summary);
  }

  private URI allowed(URI base, String link) {
    String address = StringUtil.resolve(base.toString(), Urls.mend(link));
    try {
      URI target = new URI(address);
      if (target.getScheme() != null
          && Stream.concat(
                  Stream.of(url),
                  settings.section().find(StartsAdapter.HOSTS).orElse(List.of()).stream())
              .anyMatch(host -> Addresses.isSameService(host, target))) {
        return target;
      }
    } catch (URISyntaxException e) {
      throw new BackendFailure("it names no valid address", e);
    }
    throw new BackendFailure(
        "it names "
            + link
            + ", which is not on a configured host. If that is right and speaks HTTP, add it to \"hosts\"");
  }

  private Soif fetch(URI address, Deadline deadline) {
    return SoifReader.read(http.get(address, deadline).successful().text()).get(0);
  }
}
