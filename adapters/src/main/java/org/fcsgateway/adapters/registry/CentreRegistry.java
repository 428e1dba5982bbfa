package org.fcsgateway.adapters.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.http.client.PublicAddresses;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.EndpointRegistry;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Characters;

/** The JSON interface of CLARIN's Centre Registry. */
public final class CentreRegistry implements EndpointRegistry {
  private static final Duration FOR_NAMES = Duration.ofSeconds(1);

  /** A look-up cannot be cancelled, so none may wait behind another. */
  private static final Executor LOOKUPS =
      lookup -> {
        Thread thread = new Thread(lookup, "name-lookup");
        thread.setDaemon(true);
        thread.start();
      };

  @Override
  public List<Entry> read(URI registry, boolean needsConsortia, Deadline deadline) {
    URI base =
        URI.create(
            registry
                .toString()
                .replaceFirst("#.*", "")
                .replaceFirst("/api(/v1)?/model(/\\w*/?)?(?=\\?|$)", ""));
    try (Http http = Http.sending(Map.of("Accept", "application/json"), base)) {
      Function<String, JsonNode> table =
          model -> table(http, Addresses.below(base, "api/model/" + model), deadline);
      JsonNode endpoints = table.apply("FCSEndpoint");
      Map<String, JsonNode> centres = fieldsByKey(table.apply("Centre"));
      Map<String, JsonNode> consortia = consortia(table, needsConsortia);
      return endpoints
          .valueStream()
          .map(row -> entry(row.path("fields"), centres, consortia))
          .toList();
    }
  }

  private static Entry entry(
      JsonNode endpoint, Map<String, JsonNode> centres, Map<String, JsonNode> consortia) {
    JsonNode centre = centres.getOrDefault(text(endpoint, "centre"), MissingNode.getInstance());
    JsonNode consortium =
        consortia.getOrDefault(text(centre, "consortium"), MissingNode.getInstance());
    return new Entry(
        text(endpoint, "uri"),
        name(centre, "name"),
        name(centre, "shorthand"),
        name(consortium, "name"));
  }

  private static Map<String, JsonNode> consortia(
      Function<String, JsonNode> table, boolean areNeeded) {
    try {
      Map<String, JsonNode> consortia = fieldsByKey(table.apply("Consortium"));
      if (consortia.isEmpty()) {
        throw new BackendFailure("it lists no consortia");
      }
      return consortia;
    } catch (BackendFailure e) {
      if (areNeeded) {
        throw e;
      }
      return Map.of();
    }
  }

  private static JsonNode table(Http http, URI address, Deadline deadline) {
    try {
      HttpAnswer answer = http.get(address, deadline).successful();
      JsonNode rows = answer.json();
      if (!rows.isArray()
          || (!rows.isEmpty()
              && rows.valueStream().noneMatch(row -> row.path("fields").isObject()))) {
        throw answer.failure("its answer is no list of objects with \"fields\"");
      }
      return rows;
    } catch (BackendFailure e) {
      throw new BackendFailure(address.getRawPath(), e);
    }
  }

  private static Map<String, JsonNode> fieldsByKey(JsonNode rows) {
    Map<String, JsonNode> fields = new HashMap<>();
    rows.forEach(row -> fields.putIfAbsent(text(row, "pk"), row.path("fields")));
    fields.remove("");
    return fields;
  }

  /** A key may be written as 3, 3.0 or "3". */
  private static String text(JsonNode object, String field) {
    JsonNode value = object.path(field);
    return value.canConvertToExactIntegral() ? String.valueOf(value.asLong()) : value.asText("");
  }

  private static String name(JsonNode object, String field) {
    return Characters.squeeze(text(object, field).replaceAll("\\p{Cc}", " "));
  }

  @Override
  public Map<URI, String> notPublic(Collection<URI> addresses) {
    Map<URI, String> reasons = new ConcurrentHashMap<>();
    List<CompletableFuture<?>> lookups = new ArrayList<>();
    for (URI address : addresses) {
      String host = Addresses.host(address);
      PublicAddresses.faultAsWritten(host)
          .ifPresentOrElse(
              reason -> reasons.put(address, reason),
              () ->
                  lookups.add(
                      CompletableFuture.runAsync(
                          () ->
                              PublicAddresses.SYSTEM
                                  .faultAsResolved(host)
                                  .ifPresent(reason -> reasons.put(address, reason)),
                          LOOKUPS)));
    }
    // A name that takes longer is judged when a connection is made.
    CompletableFuture.allOf(lookups.toArray(CompletableFuture<?>[]::new))
        .thenApply(done -> true)
        .completeOnTimeout(false, FOR_NAMES.toMillis(), TimeUnit.MILLISECONDS)
        .join();
    return Map.copyOf(reasons);
  }
}
