package org.fcsgateway.server.registry;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.EndpointRegistry;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.server.config.Configuration;
import org.fcsgateway.server.config.RegistrySettings;

/** Reads a registry, and selects the entries that are chosen and fit to be backends. */
public final class Selector {
  /** The reader on the class path. */
  public static final EndpointRegistry READER =
      ServiceLoader.load(EndpointRegistry.class).findFirst().orElseThrow();

  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** Each endpoint costs memory and threads. */
  private static final int MOST_ENTRIES = 1000;

  private static final int LONGEST_QUOTED = 200;

  private final RegistrySettings settings;
  private final Set<String> backendNames;
  private final Set<String> configured;
  private final Optional<String> ownRoot;
  private final OwnCalls ownCalls;

  /**
   * @param configured the addresses of the endpoints among the configured backends
   */
  public Selector(Configuration configuration, List<URI> configured, OwnCalls ownCalls) {
    settings = configuration.registry().orElseThrow();
    backendNames =
        configuration.backends().stream()
            .map(backend -> backend.settings().name())
            .collect(Collectors.toSet());
    this.configured = configured.stream().map(ListedEndpoint::nameOf).collect(Collectors.toSet());
    ownRoot =
        Optional.ofNullable(configuration.endpoint().publicUrl())
            .map(root -> ListedEndpoint.nameOf(URI.create(root)));
    this.ownCalls = ownCalls;
  }

  /** Throws if the registry gives no list. */
  public List<EndpointRegistry.Entry> read() {
    List<EndpointRegistry.Entry> entries =
        READER.read(settings.url(), !settings.consortia().isEmpty(), Deadline.expiringIn(PATIENCE));
    if (entries.size() > MOST_ENTRIES) {
      throw new BackendFailure("it lists more than " + MOST_ENTRIES + " endpoints");
    }
    return entries;
  }

  public EndpointSelection select(List<EndpointRegistry.Entry> entries) {
    List<String> warnings = new ArrayList<>();
    warnings.addAll(
        unmatched(
            "centre",
            settings.centres(),
            entries.stream().flatMap(entry -> Stream.of(entry.centre(), entry.shorthand()))));
    warnings.addAll(
        unmatched(
            "consortium",
            settings.consortia(),
            entries.stream().map(EndpointRegistry.Entry::consortium)));
    Map<String, ListedEndpoint> taken = new TreeMap<>();
    for (EndpointRegistry.Entry entry : entries.stream().filter(this::isChosen).toList()) {
      Optional<ListedEndpoint> endpoint = ListedEndpoint.of(entry);
      if (endpoint.isEmpty()) {
        warnings.add(
            skipped(entry.uri(), "it is no valid address of HTTP or HTTPS without a login"));
      } else if (isThisGateway(endpoint.get().name())) {
        warnings.add(skipped(entry.uri(), "it is this gateway itself"));
      } else if (taken.putIfAbsent(endpoint.get().name(), endpoint.get()) != null) {
        warnings.add(skipped(entry.uri(), "it repeats an earlier one"));
      }
    }
    boolean hasConfigured = taken.keySet().removeAll(configured);
    Map<URI, String> notPublic =
        settings.allowsPrivate()
            ? Map.of()
            : READER.notPublic(taken.values().stream().map(ListedEndpoint::address).toList());
    List<ListedEndpoint> endpoints = new ArrayList<>();
    for (ListedEndpoint endpoint : taken.values()) {
      String address = endpoint.address().toString();
      if (notPublic.containsKey(endpoint.address())) {
        warnings.add(
            skipped(address, notPublic.get(endpoint.address()))
                + " \"allow-private: true\" takes such entries.");
      } else if (backendNames.contains(endpoint.name())) {
        warnings.add(skipped(address, "a configured backend has its name, " + endpoint.name()));
      } else {
        endpoints.add(endpoint);
      }
    }
    return new EndpointSelection(
        endpoints, hasConfigured || !endpoints.isEmpty(), warnings.stream().distinct().toList());
  }

  private boolean isThisGateway(String name) {
    return ownCalls.cameBackFrom(name)
        || ownRoot
            .filter(
                root ->
                    name.matches(Pattern.quote(root) + "/fcs(/1\\.0|/legacy)?(-\\p{XDigit}{8})?"))
            .isPresent();
  }

  private boolean isChosen(EndpointRegistry.Entry entry) {
    return (settings.centres().isEmpty() && settings.consortia().isEmpty())
        || isAmong(entry.centre(), settings.centres())
        || isAmong(entry.shorthand(), settings.centres())
        || isAmong(entry.consortium(), settings.consortia());
  }

  private static boolean isAmong(String name, Collection<String> names) {
    return names.stream().map(Selector::plain).anyMatch(plain(name)::equalsIgnoreCase);
  }

  private static String plain(String name) {
    return Characters.nfc(Characters.squeeze(name));
  }

  private static List<String> unmatched(String kind, List<String> chosen, Stream<String> listed) {
    List<String> known = listed.filter(name -> !name.isEmpty()).distinct().sorted().toList();
    return chosen.stream()
        .filter(name -> !isAmong(name, known))
        .map(
            name ->
                "It has no "
                    + kind
                    + " \""
                    + name
                    + "\" with an endpoint. "
                    + Problems.hint(name, known, "It has"))
        .toList();
  }

  private static String skipped(String uri, String reason) {
    String quoted = BackendFailure.withoutSecrets(uri).replaceAll("\\p{Cc}", " ");
    return "The entry \""
        + quoted.substring(0, Math.min(quoted.length(), LONGEST_QUOTED))
        + "\" is skipped, since "
        + reason
        + ".";
  }
}
