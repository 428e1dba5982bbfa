package org.fcsgateway.adapters.searchapi;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.adapters.searchapi.form.ApiKeys;
import org.fcsgateway.adapters.searchapi.form.RequestTemplate;
import org.fcsgateway.adapters.searchapi.form.SearchForm;
import org.fcsgateway.adapters.syntax.Syntax;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Paging;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;

/** Notes the settings of a search API that contradict each other, or that would lose hits. */
record KeyCheck(BackendSettings settings, SearchForm search, SearchForm listing) {
  void run() {
    Section section = settings.section();
    boolean isExact = settings.match() == BackendSettings.Match.EXACT;
    boolean canList = isExact && section.has(ApiKeys.ALL_RECORDS);
    if (!section.has(ApiKeys.TEXT) && !WholeTexts.areFetched(section)) {
      section.place().reject("needs \"text\". The path to a record's text.");
    }
    if (isExact && !WholeTexts.exist(section)) {
      section
          .place(BackendSettings.MATCH)
          .reject(
              "cannot be exact on snippets, which would lose hits. Add \"whole-text: true\" if \"text\" is the record's whole text, or else give that text's address.");
    }
    if (!canList && !search.names().contains(RequestTemplate.QUERY)) {
      section
          .place(ApiKeys.URL)
          .reject("has no {query}. Put it where the query belongs in the address or in \"body\".");
    }
    if (isExact && !canList && !section.get(ApiKeys.NARROW)) {
      section
          .place(ApiKeys.NARROW)
          .reject("needs \"all-records\", since all records have to be read.");
    }
    if (isExact && section.has(ApiKeys.TEXT_FORMAT)) {
      section
          .place(ApiKeys.TEXT_FORMAT)
          .reject(
              "only holds with \"match: backend\". For exact hits use \"format\", with \"all-records\".");
    }
    if (!isExact && section.has(BackendSettings.FORMAT)) {
      section
          .place(BackendSettings.FORMAT)
          .reject(
              "needs \"whole-text\", \"all-records\" and exact hits. To take markup out of what is shown, use \"text-format\".");
    }
    if (section.has(ApiKeys.PARAMETERS) && !section.has(ApiKeys.PRESET)) {
      section
          .place(ApiKeys.PARAMETERS)
          .reject("only applies to a \"preset\". Write the values into \"url\".");
    }
    if (canList) {
      checkListing(section);
    }
    checkFields(section, isExact);
  }

  private void checkListing(Section section) {
    Section own = section.get(ApiKeys.ALL_RECORDS);
    if (!own.has(ApiKeys.URL)
        && Stream.of(ApiKeys.BODY, ApiKeys.RECORDS, ApiKeys.TOTAL, ApiKeys.NEXT)
            .anyMatch(own::has)) {
      section
          .place(ApiKeys.ALL_RECORDS)
          .reject("needs its own \"url\" beside a body or paths of its own.");
    }
    if (listing.way() == Paging.Way.NONE
        && listing.total().isEmpty()
        && !Collections.disjoint(listing.names(), List.of("size", RequestTemplate.QUERY))) {
      section
          .place(ApiKeys.ALL_RECORDS)
          .reject(
              "cannot get past the first page. Put {offset} or {page} into \"url\", or give \"next\" or \"total\".");
    }
    Map<String, Object> values = listing.values(own.find(ApiKeys.QUERY).orElse(""), 0, 1);
    listing.names().stream()
        .filter(name -> !name.equals(RequestTemplate.QUERY))
        .forEach(name -> values.putIfAbsent(name, "x"));
    try {
      listing.request(values);
    } catch (RequestTemplate.Unfilled e) {
      section
          .place(ApiKeys.ALL_RECORDS)
          .reject(
              "cannot be empty, since "
                  + e.getMessage()
                  + " cannot be left out where it stands. Give a query, or a \"url\" of its own.");
    }
  }

  /** With {@code match: backend} an index is the service's, and else a field of the records. */
  private void checkFields(Section section, boolean isExact) {

    Map<String, Place> named = new LinkedHashMap<>(settings.fields());
    Set<String> indexed = Set.copyOf(settings.indexes().fields().values());
    settings
        .filters()
        .keySet()
        .forEach(
            filter ->
                named
                    .keySet()
                    .removeIf(
                        field -> filter.values().containsKey(field) && !indexed.contains(field)));
    settings
        .divisions()
        .forEach(
            division ->
                division.fields().forEach(field -> named.putIfAbsent(field, division.place())));
    if (!isExact) {
      named.values().removeIf(section.place(BackendSettings.INDEXES)::equals);
    }
    named.forEach((field, place) -> RecordMapping.requireDeclared(field, section, place));
    if (!isExact
        && !indexed.isEmpty()
        && section.find(Syntax.KEY).filter(Syntax::hasFields).isEmpty()) {
      section
          .place(BackendSettings.INDEXES)
          .reject(
              "needs \"field\" in \"syntax\", such as field: '{field}:{}', or else \"match: exact\".");
    }
  }
}
