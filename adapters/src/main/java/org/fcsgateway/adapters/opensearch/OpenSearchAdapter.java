package org.fcsgateway.adapters.opensearch;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.PagedBackend;
import org.fcsgateway.adapters.syntax.Syntax;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.text.Decoding;

/** Sets up OpenSearch backends. */
public final class OpenSearchAdapter implements Adapter {
  static final Key<String> DESCRIPTION =
      Key.optional(
          "description", Shapes.TEXT, "The address or file of the service's description document.");
  static final Key<String> TEMPLATE =
      Key.optional("template", Shapes.TEXT, "The address of a search, with {searchTerms} in it.");
  static final Key<Preset> PRESET =
      Key.optional("preset", Shapes.oneOf(Preset.class), "The software that the service runs.");
  static final Key<URI> URL =
      Key.optional("url", Shapes.HTTP_URL, "With a preset: the service's address.");
  static final Key<Map<String, String>> PARAMETERS =
      Key.optional(
          "parameters",
          Shapes.mapOf(Shapes.ANY_TEXT),
          "Values for the template's further parameters.");
  static final Key<Integer> INDEX_OFFSET =
      Key.optional("index-offset", Shapes.integer(0, 1000), "The startIndex of the first record.");
  static final Key<Integer> PAGE_OFFSET =
      Key.optional("page-offset", Shapes.integer(0, 1000), "The startPage of the first page.");
  static final Key<Charset> ENCODING =
      Key.optional(
          "input-encoding", Shapes.CHARSET, "The encoding in which the service wants a query.");
  static final Key<Boolean> WHOLE_TEXT =
      Key.withDefault(
          "whole-text",
          Shapes.FLAG,
          "false",
          "Whether each entry holds its record's whole text, as match: exact needs.");

  @Override
  public String type() {
    return "opensearch";
  }

  @Override
  public List<Key<?>> keys() {
    List<Key<?>> own =
        List.of(
            DESCRIPTION,
            TEMPLATE,
            PRESET,
            URL,
            Syntax.KEY,
            PARAMETERS,
            INDEX_OFFSET,
            PAGE_OFFSET,
            ENCODING,
            WHOLE_TEXT);
    return Stream.of(own, PagedBackend.KEYS).flatMap(List::stream).toList();
  }

  @Override
  public BackendSettings.Match defaultMatch() {
    return BackendSettings.Match.BACKEND;
  }

  @Override
  public Optional<Backend> open(BackendSettings settings) {
    Section section = settings.section();
    List<Key<?>> sources =
        Stream.<Key<?>>of(DESCRIPTION, TEMPLATE, URL).filter(section::has).toList();
    if (sources.size() != 1 || (section.has(URL) && !section.has(PRESET))) {
      return section
          .place()
          .reject("needs one of these: \"description\", \"template\", or \"preset\" with \"url\".");
    }
    if (settings.match() == BackendSettings.Match.EXACT && !section.get(WHOLE_TEXT)) {
      return section
          .place(BackendSettings.MATCH)
          .reject(
              "cannot be exact on snippets, which would lose hits. Add \"whole-text: true\" if each entry holds its record's whole text.");
    }
    Place place = section.place(sources.get(0));
    try {
      Optional<String> remote =
          section.find(DESCRIPTION).filter(text -> text.matches("(?i)https?://.*"));
      if (remote.isPresent()) {
        return Optional.of(
            new OpenSearchBackend(settings, Template.root(remote.get()), place, null));
      }
      FeedService service = FeedService.of(local(section), settings);
      return Optional.of(
          new OpenSearchBackend(settings, service.template().root(), place, service));
    } catch (Unusable e) {
      return place.reject(e.advice());
    }
  }

  @Override
  public Optional<Draft> recognise(Lead lead) {
    return Http.probe(lead, (http, address) -> new ServiceGuesser(http, address, lead).find());
  }

  private static ServiceDescription local(Section section) {
    if (!section.has(DESCRIPTION)) {
      return ServiceDescription.of(
          section.find(TEMPLATE).orElseGet(() -> section.get(URL).toString()));
    }
    try {
      Path file = section.place().problems().folder().resolve(section.get(DESCRIPTION));
      return ServiceDescription.read(
          new HttpAnswer(200, Decoding.file(Files.readAllBytes(file))).xml(), "");
    } catch (IOException | InvalidPathException | BackendFailure e) {
      throw new Unusable(
          "must be an http(s) address or a readable XML file: " + BackendFailure.describe(e));
    }
  }
}
