package org.fcsgateway.adapters.korp;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.cwb.Outside;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;

/** Korp's commands, and what its answers have in common. */
record KorpApi(Http http, URI root) {
  URI command(String name) {
    return Addresses.below(root, name);
  }

  /** Korp reports a failure with HTTP 200, and may have sent part of a result before it. */
  static JsonNode read(HttpAnswer answer) {
    JsonNode json = answer.json();
    JsonNode error = json.path("ERROR");
    if (!error.isMissingNode()) {
      throw new BackendFailure(
          "it reports " + error.path("type").asText() + ": " + error.path("value").asText());
    }
    answer.successful();
    return json;
  }

  /** The corpora's names, in upper case. */
  List<String> names(Deadline deadline) {
    JsonNode corpora = read(http.get(command("info"), deadline)).path("corpora");
    if (!corpora.isArray()) {
      throw new BackendFailure("its /info lists no corpora");
    }
    return strings(corpora).stream().map(name -> name.toUpperCase(Locale.ROOT)).toList();
  }

  /** The line in which the CQP behind Korp names its version; empty if Korp does not tell. */
  String cqpVersion(Deadline deadline) {
    return read(http.get(command("info"), deadline)).path("cqp_version").asText();
  }

  Request querying(String form) {
    return Request.to(command("query")).submit(form);
  }

  /** Asks /query beside the searches. */
  JsonNode query(String form, Deadline deadline) {
    return read(http.ask(querying(form), deadline));
  }

  /** The position of a query's first match. */
  OptionalLong firstMatch(Corpus corpus, String query, Deadline deadline) {
    return firstRow(corpus, query, deadline).stream()
        .mapToLong(row -> row.path("match").path("position").asLong(Long.MAX_VALUE))
        .findFirst();
  }

  Optional<JsonNode> firstRow(Corpus corpus, String query, Deadline deadline) {
    String form =
        Addresses.form(
            Map.of(
                "corpus",
                corpus.id(),
                "cqp",
                query,
                "cut",
                1,
                "start",
                0,
                "end",
                0,
                "default_context",
                "1 words"));
    JsonNode answer = query(form, deadline);
    if (!answer.path("hits").isIntegralNumber()) {
      throw new BackendFailure("its answer lacks \"hits\"");
    }
    return answer.get("hits").asLong() == 0
        ? Optional.empty()
        : Optional.of(answer.path("kwic").path(0));
  }

  List<Corpus> describe(List<String> names, Deadline deadline) {
    List<Corpus> corpora = new ArrayList<>();
    // A few at a time, since a centre may have more corpora than one address can name.
    for (int from = 0; from < names.size(); from += 50) {
      List<String> some = names.subList(from, Math.min(names.size(), from + 50));
      String form =
          Addresses.form(Map.of("corpus", String.join(",", some).toUpperCase(Locale.ROOT)));
      JsonNode described =
          read(http.get(Addresses.with(command("corpus_info"), form), deadline)).path("corpora");
      some.forEach(
          name -> corpora.add(corpus(name, described.path(name.toUpperCase(Locale.ROOT)))));
    }
    return corpora;
  }

  /**
   * The values of each positional attribute in a few sentences; none if Korp does not give them.
   */
  Map<String, List<String>> samples(Corpus corpus, String sentence, Deadline deadline) {
    String form =
        Addresses.form(
            Map.of(
                "corpus",
                corpus.id(),
                "cqp",
                corpus.startOf(sentence) + "[]",
                "cut",
                10,
                "start",
                0,
                "end",
                9,
                "default_context",
                corpus.structural().contains(sentence)
                    ? "1 " + sentence
                    : Outside.WINDOW + " words",
                "show",
                String.join(",", corpus.positional())));
    try {
      JsonNode rows = query(form, deadline).path("kwic");
      return corpus.positional().stream()
          .collect(
              Collectors.toMap(
                  name -> name,
                  name ->
                      rows.valueStream()
                          .flatMap(row -> row.path("tokens").valueStream())
                          .filter(token -> token.hasNonNull(name) && looksWhole(token, corpus))
                          .map(token -> token.get(name).asText())
                          .toList()));
    } catch (BackendFailure e) {
      return Map.of();
    }
  }

  /** A value with a space or a slash shifts the others into the wrong attributes. */
  private static boolean looksWhole(JsonNode token, Corpus corpus) {
    return corpus.positional().stream().allMatch(token::has)
        && !token.path(RestoredTokens.WORD).asText().contains("/");
  }

  /**
   * Korp does not say which structures have values. By CWB's custom those are the ones named like
   * text_title.
   */
  private static Corpus corpus(String name, JsonNode json) {
    List<String> positional = strings(json.path("attrs").path("p"));
    if (positional.isEmpty()) {
      throw new BackendFailure("it does not describe the corpus " + name);
    }
    List<String> structural = strings(json.path("attrs").path("s"));
    return new Corpus(
        name,
        Corpus.charset(json.path("info").path("Charset").asText("utf8")),
        positional,
        structural,
        structural.stream().filter(attribute -> attribute.contains("_")).toList());
  }

  private static List<String> strings(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }
}
