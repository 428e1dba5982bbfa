package org.fcsgateway.adapters.blacklab;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.adapters.corpus.spans.Engine;
import org.fcsgateway.adapters.corpus.spans.EngineCorpus;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Urls;

/** The server's requests, in the form that versions 3 and 4 both take. */
record BlackLabServer(Http http, URI root) implements Engine {
  /** Each form begins with this. */
  static final String FORMAT = "outputformat=json&api=4&";

  private static final int SAMPLES = 500;
  private static final String LOOSE_PUNCTUATION = "[punct=\".*[,.;:!?。、،।].*\"]";
  private static final int DOCUMENTS_OF_A_CALL = 1000;

  static String errorCode(HttpAnswer answer) {
    return answer.json().path("error").path("code").asText();
  }

  static JsonNode read(HttpAnswer answer) {
    JsonNode json = answer.json();
    if (json.has("error")) {
      throw new BackendFailure(
          "it answers HTTP "
              + answer.status()
              + " with "
              + errorCode(answer)
              + ": "
              + Characters.squeeze(json.get("error").path("message").asText()));
    }
    answer.successful();
    return json;
  }

  URI address(String path) {
    return Addresses.below(root, path);
  }

  HttpAnswer ask(String path, Map<String, ?> parameters, Deadline deadline) {
    return http.ask(
        Request.to(address(path)).submit(FORMAT + Addresses.form(parameters)), deadline);
  }

  /** The first hits of a query, for which the engine need not look further. */
  JsonNode firstHits(String corpus, String query, int number, Deadline deadline) {
    HttpAnswer answer =
        ask(
            Urls.encode(corpus) + "/hits",
            Map.of(
                "patt",
                query,
                "number",
                number,
                "maxretrieve",
                number,
                "maxcount",
                number,
                "wordsaroundhit",
                0,
                "waitfortotal",
                true),
            deadline);
    JsonNode json = read(answer);
    if (!json.path("hits").isArray() || json.path("summary").path("numberOfHits").asLong(-1) < 0) {
      throw answer.failure("it has not finished a search");
    }
    return json.get("hits");
  }

  /** The identifiers of all documents that pass a filter. */
  Set<String> documents(String corpus, String filter, Deadline deadline) {
    Set<String> pids = new HashSet<>();
    long first = 0;
    for (boolean hasNext = true; hasNext; ) {
      HttpAnswer answer =
          ask(
              Urls.encode(corpus) + "/docs",
              Map.of(
                  "filter",
                  filter,
                  "first",
                  first,
                  "number",
                  DOCUMENTS_OF_A_CALL,
                  "waitfortotal",
                  true),
              deadline);
      JsonNode json = read(answer);
      JsonNode documents = json.path("docs");
      hasNext = json.path("summary").path("windowHasNext").asBoolean();
      boolean hasMoved =
          pids.addAll(documents.valueStream().map(one -> one.path("docPid").asText()).toList());
      if (!documents.isArray() || (hasNext && !hasMoved)) {
        throw answer.failure("it does not list the documents of a filter");
      }
      first += documents.size();
    }
    return pids;
  }

  @Override
  public List<String> corpora(Deadline deadline) {
    return read(ask("", Map.of(), deadline))
        .path("indices")
        .propertyStream()
        .filter(index -> index.getValue().path("status").asText("available").equals("available"))
        .map(Map.Entry::getKey)
        .toList();
  }

  Optional<IndexInfo> describe(String name, String sentence, Deadline deadline) {
    HttpAnswer answer = ask(Urls.encode(name), Map.of(), deadline);
    if (answer.status() == 404 && errorCode(answer).equals("CANNOT_OPEN_INDEX")) {
      return Optional.empty();
    }
    JsonNode json = read(answer);
    if (IndexInfo.annotations(json).isEmpty()) {
      throw answer.failure("it does not describe the corpus " + name);
    }
    boolean isVersion3 = !read(ask("", Map.of(), deadline)).has("apiVersion");
    Set<String> structures = structures(name, IndexInfo.contents(json), isVersion3, deadline);
    // The list may be cut short.
    if (!structures.contains(sentence)
        && !firstHits(name, "<" + sentence + "/>", 1, deadline).isEmpty()) {
      structures.add(sentence);
    }
    // The samples may all come from a text without punctuation.
    boolean hasLoosePunctuation =
        IndexInfo.annotations(json).path(Punctuation.ANNOTATION).path("hasForwardIndex").asBoolean()
            && !firstHits(name, LOOSE_PUNCTUATION, 1, deadline).isEmpty();
    return Optional.of(
        new IndexInfo(
            name,
            json,
            isVersion3,
            List.copyOf(structures),
            firstHits(name, "[]", SAMPLES, deadline),
            hasLoosePunctuation));
  }

  private Set<String> structures(
      String corpus, String contents, boolean isVersion3, Deadline deadline) {
    Stream<String> names =
        isVersion3
            ? ask(
                    Urls.encode(corpus) + "/fields/" + Urls.encode(contents),
                    Map.of("listvalues", "starttag"),
                    deadline)
                .json()
                .path("annotations")
                .path("starttag")
                .path("values")
                .valueStream()
                .map(JsonNode::asText)
            : ask(Urls.encode(corpus) + "/relations", Map.of("limitvalues", 1), deadline)
                .json()
                .path("spans")
                .propertyStream()
                .map(Map.Entry::getKey);
    return names
        .filter(name -> name.matches("[A-Za-z_][-\\w]*"))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  @Override
  public Optional<EngineCorpus> open(String name, CorpusSettings settings, Deadline deadline) {
    return describe(name, settings.sentence(), deadline)
        .map(index -> new BlackLabCorpus(this, index, settings));
  }
}
