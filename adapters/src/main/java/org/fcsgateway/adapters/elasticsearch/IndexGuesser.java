package org.fcsgateway.adapters.elasticsearch;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Urls;

/** Finds an index and its text field, for {@code init}. */
record IndexGuesser(Http http, Lead lead) {
  private static final int SAMPLES = 20;
  private static final int MOST_TRIED = 30;

  /** The address is that of the server, or of an index. */
  Optional<Draft> guess(URI address) {
    URI given = Cluster.withoutAction(address);
    if (given.getPath().isEmpty() || isServer(given)) {
      return given.getPath().isEmpty() && !isServer(given)
          ? Optional.empty()
          : Optional.of(choose(given));
    }
    SearchAnswer answer = sample(given);
    if (answer.lacksIndex()) {
      throw new Lead.Unfit(
          "The server has no index that is called or matches \""
              + Cluster.index(given)
              + "\". Give the server's address to see its indices.");
    }
    if (!answer.json().has("_shards")) {
      answer.http().successful();
      return Optional.empty();
    }
    return Optional.of(
        propose(given, answer.whole())
            .orElseThrow(
                () -> new Lead.Unfit("The index has no documents with text in their _source.")));
  }

  private boolean isServer(URI address) {
    HttpAnswer answer = http.get(address.toString(), lead.deadline());
    if (address.getPath().isEmpty() && answer.text().contains("security_exception")) {
      throw new Lead.Unfit(
          answer.status() == 401
              ? "It needs a login. Give --user, and the password in " + Lead.PASSWORD + "."
              : "The user may not list its indices. Add the index's name to the address.");
    }
    return answer.isSuccess()
        && answer.text().stripLeading().startsWith("{")
        && answer.json().has("cluster_name")
        && answer.json().at("/version/number").isTextual();
  }

  /** Takes the largest index that has text. Those with a dot in front are the server's own. */
  private Draft choose(URI server) {
    List<String> names =
        Stream.concat(
                list(server, "indices", "index", "docs.count:desc"),
                list(server, "aliases", "alias", "alias"))
            .distinct()
            .toList();
    if (names.isEmpty()) {
      throw new Lead.Unfit("It shows no index to this user. Add the index's name to the address.");
    }
    for (String name :
        lead.choose(names, any -> any, "index").stream().limit(MOST_TRIED).toList()) {
      URI index = Addresses.below(server, Urls.encode(name));
      Optional<Draft> draft = propose(index, sample(index));
      if (draft.isPresent()) {
        return draft
            .get()
            .saw(
                "Other indices and aliases, each for --choose",
                names.stream().filter(other -> !other.equals(name)).toList());
      }
    }
    throw new Lead.Unfit(
        "No documents with text were found in its indices: " + String.join(", ", names) + ".");
  }

  private Stream<String> list(URI server, String what, String column, String order) {
    HttpAnswer answer =
        http.get(
            Addresses.with(
                Addresses.below(server, "_cat/" + what), "format=json&h=" + column + "&s=" + order),
            lead.deadline());
    return answer.isSuccess()
        ? answer
            .json()
            .valueStream()
            .map(row -> row.path(column).asText())
            .filter(name -> !name.startsWith("."))
        : Stream.empty();
  }

  private SearchAnswer sample(URI index) {
    return SearchAnswer.of(
        http.get(
            Addresses.with(URI.create(Cluster.searchAddress(index)), "size=" + SAMPLES),
            lead.deadline()));
  }

  /** The text is the field with the most words. */
  private static Optional<Draft> propose(URI index, SearchAnswer sample) {
    Map<String, Long> words = new TreeMap<>();
    sample
        .hits()
        .forEach(
            hit ->
                DocumentSource.of(hit)
                    .forEach(
                        (name, values) ->
                            values.forEach(
                                value ->
                                    words.merge(
                                        name,
                                        value
                                                .codePoints()
                                                .filter(
                                                    c ->
                                                        Characters.isSpace(c)
                                                            || Characters.isUnspaced(c))
                                                .count()
                                            + (value.codePoints().anyMatch(Character::isLetter)
                                                ? 1
                                                : 0),
                                        Long::sum))));
    DocumentSource.BESIDE.forEach(words::remove);
    Optional<Draft> dictionary = LexMapping.draft(words.keySet());
    if (dictionary.isPresent()) {
      return Optional.of(
          dictionary
              .get()
              .titled(Cluster.index(index))
              .set(ElasticsearchAdapter.URL, index.toString()));
    }
    return words.entrySet().stream()
        .filter(field -> field.getValue() > 0)
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .map(
            text ->
                new Draft()
                    .titled(Cluster.index(index))
                    .set(ElasticsearchAdapter.URL, index.toString())
                    .set(ElasticsearchAdapter.TEXT, text)
                    .note(
                        "Chose the field "
                            + text
                            + ". For failover, list the index's address on each node under \"url\".")
                    .saw(
                        "Other fields, for links, filters and indexes",
                        Stream.concat(
                                Stream.of("_id"),
                                words.keySet().stream().filter(name -> !name.equals(text)))
                            .toList()));
  }
}
