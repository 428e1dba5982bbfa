package org.fcsgateway.server.cli;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.EndpointRegistry;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.server.registry.Selector;

/** The configuration that {@code init} writes for a Centre Registry. */
final class RegistryProposal {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private RegistryProposal() {}

  /** Throws if the address is of HTTP, but is no registry's. */
  static Optional<String> yaml(String address) {
    if (!address.matches("(?i)https?://[^/?#].*")) {
      return Optional.empty();
    }
    URI url = URI.create(Urls.mend(address));
    List<EndpointRegistry.Entry> entries =
        Selector.READER.read(url, false, Deadline.expiringIn(PATIENCE));
    if (entries.stream().allMatch(entry -> entry.uri().isBlank())) {
      throw new BackendFailure("it lists no endpoint");
    }
    Draft draft =
        new Draft()
            .note(
                "A Centre Registry. Each of its endpoints, "
                    + entries.size()
                    + " at present, becomes a backend, unless \"centres\" or \"consortia\" choose some.")
            .saw("Centres", names(entries, EndpointRegistry.Entry::centre))
            .saw("Consortia", names(entries, EndpointRegistry.Entry::consortium));
    String yaml =
        Proposal.comments(draft) + "registry:\n  url: " + Proposal.value(url, false) + "\n";
    return Optional.of(
        Selector.READER.notPublic(List.of(url)).isEmpty()
            ? yaml
            : yaml
                + """
          # The registry is on a loopback or private address, so its endpoints may be too.
          # With this line, whoever edits the registry can make the gateway call any address in your network.
          allow-private: true
        """);
  }

  private static List<String> names(
      List<EndpointRegistry.Entry> entries, Function<EndpointRegistry.Entry, String> name) {
    return entries.stream()
        .map(name)
        .filter(given -> !given.isEmpty())
        .distinct()
        .sorted()
        .toList();
  }
}
