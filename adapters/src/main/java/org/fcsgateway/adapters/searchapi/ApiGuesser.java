package org.fcsgateway.adapters.searchapi;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.searchapi.form.ApiKeys;
import org.fcsgateway.adapters.searchapi.paths.JsonItem;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.jspecify.annotations.Nullable;

/** Proposes the paths of an unknown JSON API from the answer to one search, for {@code init}. */
record ApiGuesser(Http http, Lead lead, URI address) {
  private static final String TOTALS =
      "(?i).*(total|found).*|(.*[-_])?(count|hits)|.*(results?|hits?|records?)count|(num|number|nb)[-_]?(of)?[-_]?(results|hits|records|matches)";
  private static final String NEXT =
      "(?i)next([-_]?(ur[il]|link|href|cursor|token|page[-_]?(token|url)))?|(end[-_]?)?cursor|continu(e|ation)([-_]?token)?";

  Optional<Draft> guess() {
    HttpAnswer answer = http.ask(Request.to(address).acceptingJson(), lead.deadline());
    if (!answer.isSuccess() || !isJson(answer)) {
      return Optional.empty();
    }
    Map<String, JsonNode> members = new LinkedHashMap<>();
    gather(answer.json(), "$", members);
    String list =
        members.keySet().stream()
            .filter(path -> words(members.get(path)) > 0)
            .max(Comparator.comparingLong(path -> words(members.get(path))))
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
    total(members, answer, records.records(), trials)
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

  /** Each member outside any list, by its path. */
  private static void gather(JsonNode value, String path, Map<String, JsonNode> members) {
    members.put(path, value);
    value.forEachEntry((name, member) -> gather(member, JsonItem.member(path, name), members));
  }

  private static RecordGuess records(@Nullable JsonNode list) {
    return RecordGuess.of(list != null && list.isArray() ? list.valueStream().toList() : List.of());
  }

  private static long words(@Nullable JsonNode list) {
    RecordGuess records = records(list);
    return records.text().map(records::words).orElse(0L);
  }

  /**
   * A number with a telling name that counts at least the page, and stays when the page shrinks.
   */
  private static Optional<String> total(
      Map<String, JsonNode> members, HttpAnswer answer, int records, ParameterTrials trials) {
    Map<String, Long> numbers = numbers(members, answer);
    Map<String, Long> again =
        trials
            .smallPage()
            .map(
                small -> {
                  Map<String, JsonNode> own = new LinkedHashMap<>();
                  gather(small.json(), "$", own);
                  return numbers(own, small);
                })
            .orElse(numbers);
    return numbers.entrySet().stream()
        .filter(
            number ->
                number.getValue() >= records
                    && number.getValue().equals(again.get(number.getKey())))
        .min(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  private static Map<String, Long> numbers(Map<String, JsonNode> members, HttpAnswer answer) {
    Map<String, String> named = new LinkedHashMap<>();
    members.forEach(
        (path, value) -> {
          if (RecordGuess.name(path.replaceFirst("\\.value$", "")).matches(TOTALS)) {
            named.put(path, value.asText());
          }
        });
    answer
        .headers()
        .forEach(
            (name, value) -> {
              if (name.matches(TOTALS)) {
                named.put("header:" + name, value.toString());
              }
            });
    Map<String, Long> numbers = new LinkedHashMap<>();
    named.forEach(
        (path, value) -> {
          if (value.matches("[0-9]{1,15}")
              && !path.matches("(?i).*(pages|page[-_]?count|time|took)\\W*")) {
            numbers.put(path, Long.valueOf(value));
          }
        });
    return numbers;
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
