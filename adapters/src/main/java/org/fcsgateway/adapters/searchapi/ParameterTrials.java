package org.fcsgateway.adapters.searchapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.Secrets;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.searchapi.form.ApiKeys;
import org.fcsgateway.adapters.searchapi.paths.AnswerKind;
import org.fcsgateway.adapters.searchapi.paths.AnswerPath;
import org.fcsgateway.adapters.searchapi.paths.Item;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Urls;

/** Finds out by calls which parameters of a search's address are its query, position and size. */
final class ParameterTrials {
  private static final String QUERIES =
      "(?i)q|s|query|search|term|text|keywords?|.*(search|query).*";
  private static final List<String> SIZES =
      List.of(
          "limit",
          "size",
          "per_page",
          "rows",
          "count",
          "pageSize",
          "page_size",
          "perPage",
          "hitsPerPage",
          "length");
  private static final List<String> POSITIONS = List.of("offset", "skip", "start", "from", "page");
  private static final List<String> CURSORS =
      List.of("cursor", "after", "pageToken", "page_token", "next", "token");

  /** Stands for the last part of the path among the parameters' names. */
  private static final String LAST_SEGMENT = "/";

  private final Http http;
  private final Lead lead;
  private final String path;
  private final AnswerPath records;
  private final AnswerPath identity;

  /** Those of the address, as it spells them. */
  private final Map<String, List<String>> given = new LinkedHashMap<>();

  /** The records that the address's own search has been seen to find. */
  private final Set<String> found = new HashSet<>();

  private String query = "";
  private Optional<String> size = Optional.empty();
  private boolean isFromPageZero;
  private boolean usesNext;

  /** Takes the path of the records, and that of what tells them apart. */
  ParameterTrials(Http http, Lead lead, URI address, String records, String identity) {
    this.http = http;
    this.lead = lead;
    path = address.toString().replaceFirst("[?#].*", "");
    this.records = AnswerKind.JSON.path(records);
    this.identity = AnswerKind.JSON.path(identity);
    Stream.of(requireNonNullElse(address.getRawQuery(), "").split("&"))
        .filter(pair -> pair.contains("="))
        .forEach(
            pair ->
                given
                    .computeIfAbsent(pair.replaceFirst("=.*", ""), absent -> new ArrayList<>())
                    .add(pair.substring(pair.indexOf('=') + 1)));
  }

  /**
   * Sets the address. Takes the texts of the records, and where the answer may have the next page.
   */
  void propose(List<String> texts, Optional<String> next, Draft draft) {
    Map<String, Object> template = new LinkedHashMap<>();
    query = query(texts);
    template.put(query, "{query}");
    size =
        numbered(SIZES)
            .filter(
                name ->
                    records(Map.of(name, 1)).size() == 1 && records(Map.of(name, 2)).size() == 2)
            .findFirst();
    size.ifPresent(name -> template.put(name, "{size}"));
    boolean isPaged =
        numbered(POSITIONS)
            .filter(name -> !size.equals(Optional.of(name)))
            .anyMatch(name -> proposePosition(name, template));
    usesNext = !isPaged && next.isPresent() && proposeNext(next.get(), template);
    if (!isPaged && !usesNext) {
      draft.note(
          "No way to a second page was found. Put {offset} or {page} into \"url\", or give \"next\".");
    }
    draft.set(ApiKeys.URL, address(template));
    if (isFromPageZero) {
      draft.set(ApiKeys.PAGE_OFFSET, "0");
    }
  }

  boolean usesNext() {
    return usesNext;
  }

  /** The answer for a page of one record, if the size can be chosen. */
  Optional<HttpAnswer> smallPage() {
    return size.flatMap(name -> ask(Map.of(name, 1)));
  }

  /** The answer for a word that nothing has. */
  Optional<HttpAnswer> blankPage() {
    return ask(Map.of(query, TrialPages.NO_WORD));
  }

  /** How many records the search has at least, by the pages that were tried. */
  int recordsSeen() {
    return found.size();
  }

  /** The one with which a word that nothing has finds other records. */
  private String query(List<String> texts) {
    String all = String.join(" ", texts).toLowerCase(Locale.ROOT);
    List<String> usual = records(Map.of());
    found.addAll(usual);
    Map<String, String> values = new LinkedHashMap<>();
    given.forEach((name, some) -> values.put(name, some.get(0)));
    values.put(LAST_SEGMENT, path.replaceFirst(".*/", ""));
    return values.entrySet().stream()
        .filter(pair -> !Secrets.isTelling(pair.getKey()))
        .filter(
            pair ->
                pair.getKey().matches(QUERIES)
                    || (!pair.getValue().matches("[0-9]*")
                        && all.contains(
                            URLDecoder.decode(pair.getValue(), UTF_8).toLowerCase(Locale.ROOT))))
        .map(Map.Entry::getKey)
        .sorted(Comparator.comparing(name -> !name.matches(QUERIES)))
        .filter(name -> !records(Map.of(name, TrialPages.NO_WORD)).equals(usual))
        // Any other path would give an error, and so no records.
        .filter(
            name -> !name.equals(LAST_SEGMENT) || ask(Map.of(name, TrialPages.NO_WORD)).isPresent())
        .findFirst()
        .orElseThrow(
            () ->
                new Lead.Unfit(
                    "It answers with records in JSON, but none of the address's parameters is a query. Give the address of one search, such as "
                        + path
                        + "?q=word."));
  }

  /** The address's own parameters with a number, and then the usual names. */
  private Stream<String> numbered(List<String> usual) {
    return Stream.concat(
            given.keySet().stream()
                .filter(
                    name ->
                        given.getOrDefault(name, List.of()).stream()
                            .allMatch(value -> value.matches("[0-9]{1,4}"))),
            usual.stream())
        .distinct();
  }

  /** A position moves the list by one record or one page, and a filter would change it. */
  private boolean proposePosition(String name, Map<String, Object> template) {
    List<String> zero = page(name, 0);
    List<String> one = page(name, 1);
    boolean startsAtZero = !zero.isEmpty() && !zero.equals(one);
    List<String> first = startsAtZero ? zero : one;
    List<String> second = startsAtZero ? one : page(name, 2);
    boolean isOffset = first.size() > 1 && !second.isEmpty() && second.get(0).equals(first.get(1));
    boolean isPage =
        first.size() > 1
            && Collections.disjoint(first, second)
            && name.matches("(?i)p|pg|.*page.*");
    if (isOffset || isPage) {
      found.addAll(second);
      template.put(name, isPage ? "{page}" : startsAtZero ? "{offset}" : "{start}");
    }
    isFromPageZero = isPage && startsAtZero;
    return isOffset || isPage;
  }

  private List<String> page(String name, int position) {
    return records(
        size.map(own -> Map.<String, Object>of(name, position, own, 2))
            .orElse(Map.of(name, position)));
  }

  private boolean proposeNext(String source, Map<String, Object> template) {
    Map<String, Object> small = size.map(own -> Map.<String, Object>of(own, 1)).orElse(Map.of());
    Optional<String> value =
        source.startsWith("header:")
            ? Optional.of("/")
            : ask(small)
                .flatMap(
                    answer ->
                        AnswerKind.JSON.path(source).values(AnswerKind.JSON.parse(answer)).stream()
                            .findFirst())
                .flatMap(Item::text);
    if (value.isEmpty() || value.get().matches("(?s)(https?://|/|\\?).*")) {
      return value.isPresent();
    }
    List<String> first = records(small);
    Optional<String> name =
        Stream.concat(Stream.of(RecordGuess.name(source)), CURSORS.stream())
            .filter(
                own -> {
                  Map<String, Object> changes = new HashMap<>(small);
                  changes.put(own, Urls.encode(value.get()));
                  List<String> second = records(changes);
                  return !second.isEmpty() && Collections.disjoint(first, second);
                })
            .findFirst();
    name.ifPresent(own -> template.put(own, "{cursor}"));
    return name.isPresent();
  }

  private String address(Map<String, ?> changes) {
    Map<String, List<String>> all = new LinkedHashMap<>(given);
    changes.forEach((name, value) -> all.put(name, List.of(value.toString())));
    List<String> segment = all.remove(LAST_SEGMENT);
    return Addresses.with(
        segment == null ? path : path.replaceFirst("[^/]*$", "") + segment.get(0),
        all.entrySet().stream()
            .flatMap(pair -> pair.getValue().stream().map(value -> pair.getKey() + "=" + value))
            .collect(joining("&")));
  }

  private Optional<HttpAnswer> ask(Map<String, ?> changes) {
    try {
      return Optional.of(http.ask(Request.to(address(changes)).acceptingJson(), lead.deadline()))
          .filter(HttpAnswer::isSuccess)
          .filter(ApiGuesser::isJson);
    } catch (BackendFailure e) {
      lead.deadline().check();
      return Optional.empty();
    }
  }

  /** What tells each record of an answer apart. None if the service refuses the request. */
  private List<String> records(Map<String, ?> changes) {
    return ask(changes).stream()
        .flatMap(answer -> records.records(AnswerKind.JSON.parse(answer)).stream())
        .map(
            record ->
                identity.values(record).stream()
                    .flatMap(item -> item.text().stream())
                    .collect(joining(" ")))
        .toList();
  }
}
