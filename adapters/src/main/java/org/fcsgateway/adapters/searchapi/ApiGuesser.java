package org.fcsgateway.adapters.searchapi;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.searchapi.form.ApiKeys;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.jspecify.annotations.Nullable;

/** Proposes the paths of an unknown JSON API from the answer to one search, for {@code init}. */
record ApiGuesser(Http http, Lead lead, URI address) {
  private static final String NEXT =
      "(?i)next([-_]?(ur[il]|link|href|cursor|token|page[-_]?(token|url)))?|(end[-_]?)?cursor|continu(e|ation)([-_]?token)?";

  Optional<Draft> guess() {
    HttpAnswer answer = http.ask(Request.to(address).acceptingJson(), lead.deadline());
    if (!answer.isSuccess() || !isJson(answer)) {
      return Optional.empty();
    }
    Map<String, JsonNode> members = RecordGuess.members(answer.json());
    String list =
        richest(members, JsonNode::isArray)
            .or(() -> richest(members, ApiGuesser::isKeyedList))
            .orElseThrow(
                () ->
                    new Lead.Unfit(
                        "It answers in JSON, but without a list of records with text. Give the address of one search that has several hits."));
    RecordGuess records = records(members.get(list));
    String text = records.text().orElseThrow();
    Draft draft =
        new Draft().titled(Addresses.host(address).replaceFirst("^(www|api)\\.|^[0-9.]+$", ""));
    Optional<String> next = next(members, answer);
    ParameterTrials trials =
        new ParameterTrials(http, lead, address, list + "[*]", records.id().orElse(text));
    trials.propose(records.values().getOrDefault(text, List.of()), next, draft);
    draft.set(ApiKeys.RECORDS, list + "[*]");
    TotalGuess.find(answer, records.records(), trials)
        .ifPresentOrElse(
            total -> draft.set(ApiKeys.TOTAL, total),
            () ->
                draft.note(
                    "No total was found, so counts are a minimum. \"total\" takes its path."));
    next.filter(any -> trials.usesNext()).ifPresent(path -> draft.set(ApiKeys.NEXT, path));
    records.id().ifPresent(id -> draft.set(ApiKeys.ID, id));
    draft.set(ApiKeys.TEXT, text);
    records.format(text).ifPresent(format -> draft.set(ApiKeys.TEXT_FORMAT, format.word()));
    Map<String, String> fields = records.fields(List.of(text, records.id().orElse("")));
    if (!fields.isEmpty()) {
      draft.set(ApiKeys.FIELDS, fields);
    }
    return Optional.of(
        draft
            .note(
                "The paths are proposed from one answer. \"fcs-gateway search --explain\" shows what each takes.")
            .note(
                "It is asked for single words only. \"syntax\" says how it spells phrases, AND, OR and NOT.")
            .note(
                "If \"text\" is the whole text, add \"whole-text: true\" and \"all-records\" for exact hits and a snapshot."));
  }

  static boolean isJson(HttpAnswer answer) {
    return answer.text().stripLeading().matches("(?s)[\\[{].*");
  }

  /** The path of the list with the most words. */
  private static Optional<String> richest(
      Map<String, JsonNode> members, Predicate<JsonNode> isList) {
    return members.entrySet().stream()
        .filter(member -> isList.test(member.getValue()) && words(member.getValue()) > 0)
        .max(Comparator.comparingLong(member -> words(member.getValue())))
        .map(Map.Entry::getKey);
  }

  /** An object that has a record under each key. */
  private static boolean isKeyedList(JsonNode value) {
    return value.size() > 1
        && value.valueStream().allMatch(JsonNode::isObject)
        && value
                .valueStream()
                .map(entry -> entry.propertyStream().map(Map.Entry::getKey).findFirst())
                .distinct()
                .count()
            == 1;
  }

  private static RecordGuess records(@Nullable JsonNode list) {
    return RecordGuess.of(list == null ? List.of() : list.valueStream().toList());
  }

  private static long words(@Nullable JsonNode list) {
    RecordGuess records = records(list);
    return records.text().map(records::words).orElse(0L);
  }

  private static Optional<String> next(Map<String, JsonNode> members, HttpAnswer answer) {
    return members.entrySet().stream()
        .filter(
            member ->
                member.getValue().isValueNode()
                    && !member.getValue().isBoolean()
                    && RecordGuess.name(member.getKey().replaceFirst("\\.href$", "")).matches(NEXT))
        .map(Map.Entry::getKey)
        .findFirst()
        .or(
            () ->
                answer
                    .header("Link")
                    .filter(links -> links.contains("next"))
                    .map(any -> "header:Link"));
  }
}
