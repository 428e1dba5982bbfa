package org.fcsgateway.adapters.searchapi;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.searchapi.form.ApiKeys;
import org.fcsgateway.adapters.searchapi.form.RequestTemplate;
import org.fcsgateway.adapters.searchapi.paths.AnswerKind;
import org.fcsgateway.adapters.searchapi.paths.AnswerPath;
import org.fcsgateway.adapters.searchapi.paths.Item;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.LinkTemplate;
import org.fcsgateway.core.text.Urls;

/** Fetches a record's whole text by a second request. */
final class WholeTexts {
  private final Section backend;
  private final Http http;
  private final Host host;
  private final LinkTemplate address;
  private final Optional<AnswerKind> kind;
  private final List<AnswerPath> paths;

  /** Notes what is wrong with the settings. */
  WholeTexts(Section backend, Http http, Host host) {
    this.backend = backend;
    this.http = http;
    this.host = host;
    Section own = backend.get(ApiKeys.WHOLE_TEXT);
    address = new LinkTemplate(own.get(ApiKeys.WHOLE_URL));
    kind =
        own.find(ApiKeys.WHOLE_ANSWER)
            .or(() -> own.find(ApiKeys.TEXT).map(any -> backend.get(ApiKeys.ANSWER)));
    paths = kind.map(known -> RecordMapping.paths(own, ApiKeys.TEXT, known)).orElse(List.of());
    Place place = backend.place(ApiKeys.WHOLE_TEXT);
    if (!address.isWellFormed() || address.fields().isEmpty()) {
      place.reject(
          "must be true, or an address with fields in braces, such as https://example.org/texts/{id}.");
    }
    address.fields().forEach(field -> RecordMapping.requireDeclared(field, backend, place));
  }

  /** Whether the configuration asks for them. */
  static boolean areFetched(Section section) {
    return section
        .find(ApiKeys.WHOLE_TEXT)
        .map(own -> own.get(ApiKeys.WHOLE_URL))
        .filter(value -> !ApiKeys.says(true, value) && !ApiKeys.says(false, value))
        .isPresent();
  }

  /** Whether they come with the records, or are fetched. */
  static boolean exist(Section section) {
    return section
        .find(ApiKeys.WHOLE_TEXT)
        .filter(own -> !ApiKeys.says(false, own.get(ApiKeys.WHOLE_URL)))
        .isPresent();
  }

  /** Takes what a relative address counts from. */
  String of(Candidate listed, String base, Deadline deadline) {
    Fields record = listed.fields();
    String filled =
        address
            .fill(record::values)
            .orElseThrow(
                () ->
                    new BackendFailure(
                        "a record lacks one of "
                            + address.fields()
                            + ", which \"whole-text\" needs"));
    // Only a host that the template spells out is the configuration's own.
    String target =
        RequestTemplate.root(address.template()).isPresent()
            ? Urls.mend(filled)
            : host.allowed(base, filled);
    return http.ask(
        Request.to(target).oneOfMany(),
        deadline,
        answer -> {
          if (!answer.isSuccess() && answer.status() != 204) {
            throw answer.failure(
                "it answers HTTP "
                    + answer.status()
                    + " for the whole text at "
                    + URI.create(target).getRawPath());
          }
          if (answer.text().isBlank() && !listed.text().isBlank()) {
            throw new BackendFailure(
                "the whole text at "
                    + URI.create(target).getRawPath()
                    + " is empty, although its record has text");
          }
          String text = answer.text().isBlank() ? "" : read(answer);
          http.explain(
              "whole text",
              () ->
                  http.secrets().hidden(target)
                      + "\n"
                      + Characters.squeeze(text.substring(0, Math.min(300, text.length()))));
          return text;
        });
  }

  private String read(HttpAnswer answer) {
    Optional<AnswerKind> given = kind.or(() -> declaredBy(answer));
    TextReading reading = TextReading.of(backend, given.orElse(AnswerKind.JSON), true);
    if (paths.isEmpty()
        && (reading.stored().isPresent() || reading.shown().isPresent() || given.isEmpty())) {
      return reading.plain(answer.text());
    }
    if (paths.isEmpty() && given.orElseThrow() != AnswerKind.JSON) {
      return given.get().format().read(answer.text(), Set.of());
    }
    Item root = given.orElseThrow().parse(answer);
    // A record that is fetched alone mostly has the form that it has in a list.
    List<AnswerPath> own =
        paths.isEmpty() && backend.get(ApiKeys.ANSWER) == AnswerKind.JSON
            ? RecordMapping.paths(backend, ApiKeys.TEXT, AnswerKind.JSON)
            : paths;
    if (own.stream().allMatch(path -> path.select(root).isEmpty())) {
      throw RecordMapping.selectsNothing(
          "text",
          own,
          "a whole text's answer. Give its path, as in whole-text: {url: ADDRESS, text: PATH}",
          root);
    }
    return reading.text(reading.items(own, root));
  }

  /** Empty for plain text. */
  private static Optional<AnswerKind> declaredBy(HttpAnswer answer) {
    String type = answer.header("Content-Type").orElse("text/plain").toLowerCase(Locale.ROOT);
    if (type.matches(".*(pdf|image/|audio/|video/|zip|msword|officedocument|opendocument).*")) {
      throw new BackendFailure("a whole text comes as " + type + ", which is no text");
    }
    return Stream.of(AnswerKind.HTML, AnswerKind.JSON, AnswerKind.XML)
        .filter(each -> type.contains(each.format().word()))
        .findFirst();
  }
}
