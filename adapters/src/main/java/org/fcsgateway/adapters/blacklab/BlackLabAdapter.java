package org.fcsgateway.adapters.blacklab;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.URL;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.CorpusProposal;
import org.fcsgateway.adapters.corpus.spans.SpanBackend;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Shapes;

/** {@code type: blacklab}: corpora of BlackLab Server. */
public final class BlackLabAdapter implements Adapter {
  private static final int MOST_CORPORA = 30;
  static final Key<URI> URL =
      Key.required(
          "url",
          Shapes.HTTP_URL,
          "The server's address, such as http://localhost:8080/blacklab-server.");

  @Override
  public String type() {
    return "blacklab";
  }

  @Override
  public List<Key<?>> keys() {
    return SpanBackend.keys(URL);
  }

  @Override
  public BackendSettings.Match defaultMatch() {
    return BackendSettings.Match.EXACT;
  }

  @Override
  public Optional<Backend> open(BackendSettings settings) {
    return SpanBackend.open(settings, URL, BlackLabServer::new);
  }

  /** Also takes the address of one corpus, or of a search in it. */
  @Override
  public Optional<Draft> recognise(Lead lead) {
    return Http.probe(
        lead,
        (http, address) -> {
          String given = address.toString().replaceFirst("(/hits|/docs)?/?([?#].*)?$", "");
          BlackLabServer server = new BlackLabServer(http, URI.create(given));
          HttpAnswer answer = server.ask("", Map.of(), lead.deadline());
          if (!answer.text().contains("\"blacklabVersion\"")
              && !answer.text().contains("\"blackLabVersion\"")) {
            return Optional.empty();
          }
          JsonNode json = answer.json();
          String name = json.path("indexName").asText(json.path("corpusName").asText());
          if (name.isEmpty()) {
            return Optional.of(
                propose(
                    server,
                    lead.choose(server.corpora(lead.deadline()), one -> one, "corpus"),
                    lead));
          }
          return Optional.of(
              propose(
                  new BlackLabServer(
                      http, URI.create(given.replaceFirst("(/corpora)?/[^/]+$", ""))),
                  List.of(name),
                  lead));
        });
  }

  private static Draft propose(BlackLabServer server, List<String> names, Lead lead) {
    Map<Corpus, IndexInfo> indexes = new LinkedHashMap<>();
    names.stream()
        .limit(MOST_CORPORA)
        .flatMap(name -> server.describe(name, SpanBackend.SENTENCE, lead.deadline()).stream())
        .forEach(index -> indexes.put(index.corpus(), index));
    Draft draft = new Draft().set(URL, server.root().toString());
    List<IndexInfo> chosen = new ArrayList<>();
    CorpusProposal.write(
        draft,
        lead,
        List.copyOf(indexes.keySet()),
        SpanBackend.SENTENCE,
        (corpus, sentence) -> {
          chosen.add(requireNonNull(indexes.get(corpus)));
          return chosen.get(0).samplesForLayers();
        });
    IndexInfo index = chosen.get(0);
    String text =
        index.corpus().positional().contains("word") ? "word" : index.corpus().positional().get(0);
    if (index.hasLostCase(text)) {
      draft.set(BackendSettings.FOLD, List.of("case", "accents"));
    }
    if (index.isInsensitive(text)) {
      draft.note(
          "Warning: \""
              + text
              + "\" is indexed as ONLY_INSENSITIVE, so BlackLab cannot tell its cases and accents apart. Index it as sensitive_insensitive.");
    }
    if (!index.dublinCore().isEmpty()) {
      draft.set(BackendSettings.INDEXES, index.dublinCore());
    }
    return draft.titled(index.json().path("displayName").asText(index.corpus().name()));
  }
}
