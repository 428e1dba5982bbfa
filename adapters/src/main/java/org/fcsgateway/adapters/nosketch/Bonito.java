package org.fcsgateway.adapters.nosketch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.adapters.corpus.Mismatch;
import org.fcsgateway.adapters.corpus.spans.Engine;
import org.fcsgateway.adapters.corpus.spans.EngineCorpus;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Decoding;

/** Bonito's methods, and what its answers have in common. */
record Bonito(Http http, URI root) implements Engine {
  /** What Manatee stores where an attribute has no value. */
  static final String NO_VALUE = "===NONE===";

  /** Some of an attribute's values. */
  record Values(List<String> values, boolean isComplete) {}

  /** What a corpus says about itself. */
  record Info(String name, JsonNode json) {
    /** Attributes such as {@code lc} are derived from others. */
    Corpus corpus(boolean withDerived) {
      List<JsonNode> structures = json.path("structures").valueStream().toList();
      return new Corpus(
          name,
          Decoding.charset(json.path("encoding").asText()).orElse(ISO_8859_1),
          json.path("attributes")
              .valueStream()
              .filter(attribute -> withDerived || attribute.path("dynamic").asText().isEmpty())
              .map(Info::nameOf)
              .toList(),
          structures.stream().map(Info::nameOf).toList(),
          structures.stream()
              .flatMap(
                  structure ->
                      structure
                          .path("attributes")
                          .valueStream()
                          .map(attribute -> nameOf(structure) + "." + nameOf(attribute)))
              .toList());
    }

    private static String nameOf(JsonNode node) {
      return node.path("name").asText();
    }
  }

  /**
   * Errors come with HTTP 200. They may name paths on the server, so they are for the log alone.
   */
  static JsonNode read(HttpAnswer answer) {
    JsonNode json = answer.json();
    if (!json.path("error").asText().isEmpty() || json.path("error").isContainerNode()) {
      throw new BackendFailure("it reports " + json.get("error"));
    }
    answer.successful();
    return json;
  }

  URI method(String name) {
    return Addresses.below(root, name);
  }

  HttpAnswer ask(String method, Map<String, ?> parameters, Deadline deadline) {
    return http.ask(
        Request.to(method(method)).submit("format=json&" + Addresses.form(parameters)), deadline);
  }

  /** Whether this is Bonito at all. Each of its answers names Manatee's version, errors too. */
  boolean answers(Deadline deadline) {
    return ask("corpora", Map.of(), deadline).text().contains("\"manatee_version\"");
  }

  @Override
  public List<String> corpora(Deadline deadline) {
    return read(ask("corpora", Map.of(), deadline))
        .path("data")
        .valueStream()
        .map(corpus -> corpus.path("corpname").asText())
        .toList();
  }

  Optional<Info> describe(String name, Deadline deadline) {
    HttpAnswer answer =
        ask("corp_info", Map.of("corpname", name, "struct_attr_stats", 1), deadline);
    if (answer.json().path("error").asText().contains("CorpInfoNotFound")) {
      return Optional.empty();
    }
    JsonNode json = read(answer);
    if (json.path("attributes").isEmpty()) {
      throw answer.failure("it does not describe the corpus " + name);
    }
    return Optional.of(new Info(name, json));
  }

  /** The first values of an attribute that match an expression. */
  Values lexicon(String corpus, String attribute, String expression, int most, Deadline deadline) {
    HttpAnswer answer =
        ask(
            "attr_vals",
            Map.of(
                "corpname",
                corpus,
                "avattr",
                attribute,
                "avpat",
                expression,
                "avmaxitems",
                most,
                "icase",
                0),
            deadline);
    JsonNode json = read(answer);
    if (!json.path("suggestions").isArray()) {
      throw answer.failure("it lists no values");
    }
    return new Values(
        json.get("suggestions").valueStream().map(JsonNode::asText).toList(),
        json.path("no_more_values").asBoolean());
  }

  @Override
  public Optional<EngineCorpus> open(String name, CorpusSettings settings, Deadline deadline) {
    // Manatee would read a context in such a structure as a few tokens.
    if (!settings.sentence().matches("[A-Za-z]{1,70}")) {
      throw Mismatch.at(
          settings.sentencePlace(),
          "Bonito gives the context only in a structure whose name is all letters, and not in \""
              + settings.sentence()
              + "\".");
    }
    return describe(name, deadline).map(info -> new ManateeCorpus(this, info, settings, deadline));
  }
}
