package org.fcsgateway.adapters.nosketch;

import java.net.URI;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.CorpusProposal;
import org.fcsgateway.adapters.corpus.spans.SpanBackend;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Shapes;

/** {@code type: nosketch}: corpora of Manatee behind Bonito. */
public final class NoSketchAdapter implements Adapter {
  private static final int MOST_CORPORA = 30;
  private static final int SAMPLES = 20;
  static final Key<URI> URL =
      Key.required("url", Shapes.HTTP_URL, "Bonito's address, which ends in run.cgi.");

  @Override
  public String type() {
    return "nosketch";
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
    return SpanBackend.open(settings, URL, Bonito::new);
  }

  /** Also takes the address of a method, or that of the web interface beside Bonito. */
  @Override
  public Optional<Draft> recognise(Lead lead) {
    return Http.probe(
        lead,
        (http, address) -> {
          String given = address.toString().replaceFirst("[?#].*", "");
          List<String> roots =
              given.contains(".cgi")
                  ? List.of(given.replaceFirst("(\\.cgi)/.*", "$1"))
                  : List.of(
                      given.replaceFirst("/(corpora)?$", ""),
                      given.replaceFirst("(/crystal|/bonito)?/?$", "") + "/bonito/run.cgi");
          return roots.stream()
              .map(root -> new Bonito(http, URI.create(root)))
              .filter(bonito -> bonito.answers(lead.deadline()))
              .findFirst()
              .map(bonito -> propose(bonito, lead));
        });
  }

  /** Bonito may have more corpora than it lists, so a name that was asked for is tried as it is. */
  private static Draft propose(Bonito bonito, Lead lead) {
    Deadline deadline = lead.deadline();
    List<String> names =
        Stream.concat(lead.choice().stream(), bonito.corpora(deadline).stream())
            .distinct()
            .limit(MOST_CORPORA)
            .toList();
    List<Bonito.Info> infos =
        names.stream().flatMap(name -> bonito.describe(name, deadline).stream()).toList();
    Draft draft =
        CorpusProposal.write(
            new Draft().set(URL, bonito.root().toString()),
            lead,
            infos.stream().map(info -> info.corpus(false)).toList(),
            SpanBackend.SENTENCE,
            (corpus, sentence) -> samples(bonito, corpus, deadline));
    return infos.stream()
        .filter(info -> info.name().equals(draft.title()))
        .findFirst()
        .map(info -> draft.titled(info.json().path("name").asText(info.name())))
        .orElse(draft);
  }

  /** A bar parts no members of a set here. */
  private static Map<String, List<String>> samples(
      Bonito bonito, Corpus corpus, Deadline deadline) {
    return corpus.positional().stream()
        .collect(
            Collectors.toMap(
                attribute -> attribute,
                attribute ->
                    bonito
                        .lexicon(corpus.name(), attribute, ".*", SAMPLES, deadline)
                        .values()
                        .stream()
                        .filter(value -> !value.contains("|"))
                        .toList()));
  }
}
