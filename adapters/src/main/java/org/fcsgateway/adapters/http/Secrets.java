package org.fcsgateway.adapters.http;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.text.Urls;

/**
 * The keys in a backend's configured addresses. A parameter is one if the file takes its value from
 * the environment, or if its name says so. So is a long part of a path from the environment.
 */
public final class Secrets {
  private static final Pattern PARAMETER =
      Pattern.compile("(?:^|[?&;])([^?&;=#/]+)=([^&;#{}]+)(?=$|[&;#])");
  private static final Pattern TELLING =
      Pattern.compile(
          "(?i)(?:.*[-_.])?(?:\\w*(?:key|token|secret|password)|pass|pwd|auth|credentials?|signature|sig)|key[-_.].*");

  /** A shorter value that only may be a key is more likely a collection's name. */
  private static final int SHORTEST_IN_DOUBT = 16;

  /** A shorter value would be found in many words. */
  private static final int SHORTEST_ALONE = 6;

  private final Map<String, String> parameters = new LinkedHashMap<>();
  private final Set<String> values = new LinkedHashSet<>();

  /** Those that are so surely keys that a link is dropped for them. */
  private final Set<String> certain = new HashSet<>();

  /** Takes addresses, which may be templates, and forms. */
  public Secrets(Section section, Collection<String> configured) {
    Problems file = section.place().problems();
    for (String address : configured) {
      PARAMETER
          .matcher(address)
          .results()
          .filter(pair -> isTelling(pair.group(1)) || file.isFromEnvironment(pair.group(2)))
          .forEach(
              pair -> {
                parameters.put(pair.group(1), pair.group(2));
                add(
                    pair.group(2),
                    isTelling(pair.group(1)) && file.isFromEnvironment(pair.group(2)));
              });
      Stream.of(address.replaceFirst("\\?.*", "").split("/"))
          .skip(3)
          .filter(file::isFromEnvironment)
          .filter(part -> part.length() >= SHORTEST_IN_DOUBT)
          .forEach(part -> add(part, true));
    }
  }

  /** Whether a parameter's name says that it holds a key. */
  public static boolean isTelling(String name) {
    return TELLING.matcher(name).matches();
  }

  private void add(String value, boolean isSure) {
    if (value.length() >= SHORTEST_ALONE) {
      List<String> spellings =
          List.of(Urls.encode(value), Urls.mend(value), value.replace("/", "\\/"), value);
      values.addAll(spellings);
      if (isSure || value.length() >= SHORTEST_IN_DOUBT) {
        certain.addAll(spellings);
      }
    }
  }

  /** A text for the log or the terminal. */
  public String hidden(String text) {
    String hidden = text;
    for (String value : values) {
      hidden = hidden.replace(value, "***");
    }
    for (String name : parameters.keySet()) {
      hidden = hidden.replaceAll("\\b(" + Pattern.quote(name) + "=)[^&;\\s\"'<>]+", "$1***");
    }
    return hidden;
  }

  /** A failure for the log. It is the same one unless it tells a key. */
  Exception hidden(Exception failure) {
    String told = BackendFailure.describe(failure);
    String hidden = hidden(told);
    return hidden.equals(told) || failure instanceof Refusal ? failure : new BackendFailure(hidden);
  }

  /** A value from an answer, for clients: an address loses its keys, or is dropped with them. */
  public Optional<String> removedFrom(String value) {
    String rest = value;
    if (value.indexOf('=') >= 0) {
      for (String name : parameters.keySet()) {
        rest = rest.replaceAll("(?<=[?&])" + Pattern.quote(name) + "=[^&#\\s]*&?", "");
      }
      rest = rest.equals(value) ? rest : rest.replaceFirst("[?&](?=#|$)", "");
    }
    boolean isAddress = rest.indexOf('/') >= 0 || rest.indexOf('?') >= 0;
    return isAddress && certain.stream().anyMatch(rest::contains)
        ? Optional.empty()
        : Optional.of(rest);
  }

  /** An address from an answer, with the keys that the service has left out of it. */
  public String addedTo(String address) {
    return Addresses.with(
        address,
        parameters.entrySet().stream()
            .filter(
                key ->
                    !address.contains("?" + key.getKey() + "=")
                        && !address.contains("&" + key.getKey() + "="))
            .map(key -> Urls.mend(key.getKey() + "=" + key.getValue()))
            .collect(joining("&")));
  }
}
