package org.fcsgateway.adapters.searchapi;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.fcsgateway.adapters.searchapi.form.ApiKeys;
import org.fcsgateway.adapters.searchapi.paths.AnswerPath;
import org.fcsgateway.adapters.searchapi.paths.Item;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Paging;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.settings.Section;

/**
 * Finds the paths that are wrong although no single answer shows it, such as those of rare fields.
 */
record PathTrials(BackendSettings settings, RecordMapping mapping, TrialPages trials) {
  /**
   * At the end of a list, a path that has never selected anything is more likely wrong than not.
   */
  void checkEnd(ApiPage page, boolean hasTotal, Asked asked, Fetch fetch) {
    if (asked.form().way() == Paging.Way.BY_CURSOR
        && !hasTotal
        && fetch.cursor() == null
        && page.records().size() > 1) {
      boolean isProven =
          !asked.form().next().orElseThrow().in(page.answer(), page.root()).isEmpty()
              || trials.findsNext(asked, fetch.deadline());
      if (!isProven && isForSnapshot(fetch.search())) {
        throw RecordMapping.selectsNothing(
            "next",
            asked.form().next().orElseThrow(),
            "its first answer, and without \"total\" or {size} nothing shows that this is the only one",
            page.root());
      }
    }
    if (isForSnapshot(fetch.search()) && !doubtedTexts().isEmpty()) {
      throw RecordMapping.selectsNothing(
          "text",
          doubtedTexts().get(0),
          "its records",
          page.records().stream().findFirst().orElse(page.root()));
    }
    Set<String> needed = neededFields(fetch.search());
    if (!mapping.unproven(needed).isEmpty()) {
      Item shown = sample(asked, fetch.deadline()).stream().findFirst().orElse(page.root());
      mapping
          .unproven(needed)
          .forEach(
              (field, path) -> {
                throw RecordMapping.selectsNothing(field, path, "its records", shown);
              });
    }
  }

  private boolean isForSnapshot(Search search) {
    return search.query() instanceof Query.AllRecords && settings.hasSnapshot();
  }

  /** A preset lists all the places where a site may have its text. */
  private List<AnswerPath> doubtedTexts() {
    return settings.section().has(ApiKeys.PRESET) ? List.of() : mapping.unprovenTexts();
  }

  /** A snapshot has to answer any later search. */
  private Set<String> neededFields(Search search) {
    Set<String> needed = new HashSet<>();
    search.query().clauses().stream()
        .map(Query.Clause::field)
        .filter(Objects::nonNull)
        .forEach(needed::add);
    search.scope().forEach(filter -> needed.addAll(filter.values().keySet()));
    if (isForSnapshot(search)) {
      needed.addAll(settings.filteredFields().keySet());
      needed.addAll(settings.indexes().fields().values());
    }
    return needed;
  }

  /** Some records, once the mapping has read them. */
  private List<Item> sample(Asked like, Deadline deadline) {
    List<Item> records = trials.sample(like, deadline).map(ApiPage::records).orElse(List.of());
    mapping.read(records, true, Map.of(), URI.create(""));
    return records;
  }

  /** What {@code check} says about the paths. A preset has fields that few sites fill. */
  List<String> advice(Asked anySearch, Deadline deadline) {
    List<Item> records = sample(anySearch, deadline);
    if (records.isEmpty()) {
      return List.of();
    }
    Section section = settings.section();
    List<String> advice = new ArrayList<>();
    mapping
        .unproven(
            section.has(ApiKeys.PRESET)
                ? settings.fields().keySet()
                : RecordMapping.declared(section))
        .forEach(
            (field, path) ->
                advice.add(
                    "The field \"%s\", %s, selects nothing in %s sample records. There is: %s"
                        .formatted(field, path, records.size(), records.get(0).shape())));
    doubtedTexts()
        .forEach(
            path ->
                advice.add(
                    "The text's path %s selects nothing in %s sample records. There is: %s"
                        .formatted(path, records.size(), records.get(0).shape())));
    long lacking = mapping.withoutText(records);
    if (lacking > 0) {
      advice.add(
          lacking
              + " of "
              + records.size()
              + " sample records have nothing at the path of \"text\". If their text is elsewhere, list that path too.");
    }
    return advice;
  }
}
