package org.fcsgateway.adapters.searchapi;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.adapters.searchapi.paths.JsonItem;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.text.Characters;

/**
 * What some records of JSON seem to have, for {@code init}.
 *
 * @param values by the path of each member, its values in all records
 */
record RecordGuess(int records, Map<String, List<String>> values) {
  private static final int MOST_FIELDS = 12;
  private static final int LONGEST_FIELD = 200;

  static RecordGuess of(List<JsonNode> records) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (JsonNode record : records) {
      if (record.isArray()) {
        for (int column = 0; column < record.size(); column++) {
          gather(record.get(column), "$[" + column + "]", values);
        }
      } else {
        gather(record, "$", values);
      }
    }
    return new RecordGuess(records.size(), values);
  }

  private static void gather(JsonNode value, String path, Map<String, List<String>> values) {
    if (value.isArray()) {
      value.forEach(entry -> gather(entry, path + "[*]", values));
    } else if (value.isObject()) {
      value.forEachEntry((name, member) -> gather(member, JsonItem.member(path, name), values));
    } else if (!value.isNull()) {
      values.computeIfAbsent(path, absent -> new ArrayList<>()).add(value.asText());
    }
  }

  /** Each member of an answer outside any list, by its path. */
  static Map<String, JsonNode> members(JsonNode answer) {
    Map<String, JsonNode> members = new LinkedHashMap<>();
    gatherMembers(answer, "$", members);
    return members;
  }

  private static void gatherMembers(JsonNode value, String path, Map<String, JsonNode> members) {
    members.put(path, value);
    value.forEachEntry(
        (name, member) -> gatherMembers(member, JsonItem.member(path, name), members));
  }

  /** The last name in a path. */
  static String name(String path) {
    return path.replaceAll("(\\[\\*])+$", "")
        .replaceFirst(".*(\\.|\\[')(?=[^.']*(']|$))", "")
        .replaceFirst("']$", "");
  }

  /** Scripts without spaces have a word in every few characters. */
  long words(String path) {
    return values.getOrDefault(path, List.of()).stream()
        .flatMapToInt(String::codePoints)
        .filter(c -> c == ' ' || Characters.needNoSpace(c, c))
        .count();
  }

  /** The member with the most words. */
  Optional<String> text() {
    return values.keySet().stream()
        .filter(path -> words(path) > 0)
        .max(Comparator.comparingLong(this::words));
  }

  /** A member that differs in each record, by its name if that tells. */
  Optional<String> id() {
    return values.keySet().stream()
        .filter(
            path ->
                !path.contains("[*]")
                    && Set.copyOf(values.getOrDefault(path, List.of())).size() == records
                    && words(path) == 0)
        .min(
            Comparator.comparingInt(
                path ->
                    name(path).matches("(?i)[_@]?(id|uuid|rowid|pk|key|identifier)")
                        ? path.length()
                        : name(path).matches("(?i).*id|slug|ur[il]") ? 1000 : 2000));
  }

  /** The short members, by names of their own. An address becomes the hit's link. */
  Map<String, String> fields(Collection<String> taken) {
    Map<String, String> fields = new LinkedHashMap<>();
    values.keySet().stream()
        .filter(path -> name(path).matches("(?i)(perma)?link|ur[il]|href|self(_html)?|html_url"))
        .filter(
            path ->
                values.getOrDefault(path, List.of()).stream()
                    .allMatch(value -> value.matches("https?://\\S+|/\\S*")))
        .findFirst()
        .ifPresent(path -> fields.put("link", path));
    values.forEach(
        (path, some) -> {
          String name = name(path);
          if (fields.size() < MOST_FIELDS
              && !taken.contains(path)
              && !fields.containsValue(path)
              && !name.matches("id|link|pid")
              && name.matches("[-\\p{L}\\w]+")
              && some.stream().allMatch(value -> value.length() <= LONGEST_FIELD)) {
            fields.putIfAbsent(name, path);
          }
        });
    return fields;
  }

  Optional<Format> format(String path) {
    return Format.guess(values.getOrDefault(path, List.of()));
  }
}
