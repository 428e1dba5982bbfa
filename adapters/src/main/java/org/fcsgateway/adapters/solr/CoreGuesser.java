package org.fcsgateway.adapters.solr;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.backend.LexMapping;

/** Finds a collection and its text field, for {@code init}. */
record CoreGuesser(Http http, Lead lead) {
  /** The address is that of a collection, of its page in Solr's console, or of Solr itself. */
  Optional<Draft> find(URI address) {
    URI given =
        URI.create(
            address
                .toString()
                .replaceFirst("/#/([^/]+).*", "/$1")
                .replaceFirst("/(#/?|(select|query)/?(\\?.*)?)?$", ""));
    if (!given.getPath().matches("(/solr)?")
        && get(given, "schema/uniquekey", "").has("uniqueKey")) {
      return Optional.of(propose(given));
    }
    URI root = given.getPath().isEmpty() ? Addresses.below(given, "solr") : given;
    List<String> names = new ArrayList<>();
    get(root, "admin/cores", "")
        .path("status")
        .forEach(
            core ->
                names.add(
                    core.path("cloud").path("collection").asText(core.path("name").asText())));
    if (names.isEmpty()) {
      return Optional.empty();
    }
    String chosen =
        lead.choose(names.stream().distinct().sorted().toList(), name -> name, "collection").get(0);
    return Optional.of(
        propose(Addresses.below(root, chosen))
            .saw(
                "Other collections, each for --choose",
                names.stream().distinct().filter(name -> !name.equals(chosen)).toList()));
  }

  private Draft propose(URI collection) {
    Map<String, List<String>> values = new TreeMap<>();
    get(collection, "select", "&q=*:*&defType=lucene&start=0&rows=20&group=false&fl=*")
        .path("response")
        .path("docs")
        .forEach(
            document ->
                document.forEachEntry(
                    (name, value) ->
                        values
                            .computeIfAbsent(name, absent -> new ArrayList<>())
                            .add(value.isArray() ? value.path(0).asText() : value.asText())));
    String text =
        values.keySet().stream()
            .max(
                Comparator.comparingLong(
                    name ->
                        String.join("", values.getOrDefault(name, List.of()))
                            .chars()
                            .filter(c -> c == ' ')
                            .count()))
            .orElseThrow(
                () -> new Lead.Unfit("The collection has no documents to find the text in."));
    Optional<Draft> dictionary = LexMapping.draft(values.keySet());
    if (dictionary.isPresent()) {
      return dictionary
          .get()
          .titled(collection.getPath().replaceFirst(".*/", ""))
          .set(SolrAdapter.URL, collection.toString());
    }
    Draft draft =
        new Draft()
            .titled(collection.getPath().replaceFirst(".*/", ""))
            .set(SolrAdapter.URL, collection.toString())
            .set(SolrAdapter.TEXT, text);
    return draft
        .note(
            "Chose the field "
                + text
                + ". For failover, list the collection's address on each node under \"url\".")
        .saw(
            "Other fields, for links, filters and indexes",
            values.keySet().stream()
                .filter(name -> !name.equals(text) && !name.startsWith("_"))
                .toList());
  }

  private JsonNode get(URI base, String path, String parameters) {
    return SolrApi.read(
        http.get(
            Addresses.with(Addresses.below(base, path), "wt=json" + parameters), lead.deadline()));
  }
}
