package org.fcsgateway.server.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.text.LanguageCodes;

/** The configuration that {@code init} writes. */
record Proposal(Adapter adapter, Draft draft) {
  /** What stands in for what only a person knows. */
  static final String PID = "urn:example:";

  static final String LANGUAGE = "und";

  private static final Pattern SECRET =
      Pattern.compile("(?i)(?<=[?&;])([-\\w]*(?:password|secret|token|key)|key[-_]\\w+)=[^&;{}]+");

  String yaml() {
    String slug =
        draft
            .title()
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9]+", "-")
            .replaceAll("^[-0-9]+|-$", "");
    String name = slug.length() < 4 || slug.length() > 30 ? "texts" : slug;
    StringBuilder yaml = new StringBuilder(comments(draft));
    yaml.append("backends:\n  ")
        .append(name)
        .append(":\n    type: ")
        .append(adapter.type())
        .append('\n');
    draft
        .settings()
        .forEach(
            (key, value) ->
                yaml.append("    ")
                    .append(key)
                    .append(':')
                    .append(key.equals("password") ? " " + value : setting(value))
                    .append('\n'));
    List<String> languages =
        draft.languages().stream()
            .flatMap(tag -> LanguageCodes.ofTag(tag).stream())
            .distinct()
            .toList();
    String pid = draft.pid().isEmpty() ? PID + name : draft.pid();
    if (!adapter.listsResources()) {
      yaml.append("resources:\n")
          .append(
              toFillIn(
                  "  - pid: " + value(pid, false), "its persistent identifier, such as hdl:4711/1"))
          .append(
              toFillIn(
                  "    title: " + value(draft.title().isEmpty() ? "Texts" : draft.title(), false),
                  "its name in English"))
          .append(languagesLine(languages))
          .append("    backend: ")
          .append(name)
          .append('\n')
          .append(children(pid, languages))
          .append(forEach(pid, languages.isEmpty()));
    }
    return yaml.toString();
  }

  private static String setting(Object value) {
    if (!(value instanceof List<?> list) || list.stream().noneMatch(Draft.Line.class::isInstance)) {
      return " " + value(value, false);
    }
    return list.stream()
        .map(Draft.Line.class::cast)
        .map(
            line ->
                "\n      %-24s  # %s"
                    .formatted(
                        (line.isChosen() ? "- " : "# - ") + value(line.value(), false),
                        comment(line.comment())))
        .collect(joining());
  }

  /** Where they are not known, a parent has those of its children. */
  private String languagesLine(List<String> languages) {
    return !languages.isEmpty()
        ? "    languages: " + languages + "\n"
        : draft.forEach().isEmpty()
            ? toFillIn(
                "    languages: [" + LANGUAGE + "]",
                "the languages of its texts, such as [nld, eng]")
            : "";
  }

  private String forEach(String pid, boolean lacksLanguages) {
    if (draft.forEach().isEmpty()) {
      return "";
    }
    Map<String, Object> keys = new LinkedHashMap<>();
    Object field = draft.forEach().get("field");
    keys.put("field", field);
    keys.put("pid", pid + "-{" + field + "}");
    keys.putAll(draft.forEach());
    List<String> missing = new ArrayList<>();
    if (String.valueOf(keys.get("pid")).startsWith(PID)) {
      missing.add("each child's PID, such as \"hdl:4711/1-{" + field + "}\"");
    }
    if (lacksLanguages && keys.putIfAbsent("languages", List.of(LANGUAGE)) == null) {
      missing.add("the languages of the texts");
    }
    boolean isShort = keys.size() <= 3;
    String start = "    for-each:" + (isShort ? " " + value(keys, false) : "");
    return (missing.isEmpty() ? start + "\n" : toFillIn(start, String.join(", and ", missing)))
        + keys.entrySet().stream()
            .filter(any -> !isShort)
            .map(key -> "      " + key.getKey() + ": " + value(key.getValue(), false) + "\n")
            .collect(joining());
  }

  private static String comment(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}\\uFFFE\\uFFFF]", "").replace("${", "$ {");
  }

  private String children(String pid, List<String> languages) {
    return draft.languageField().isEmpty() || languages.size() < 2
        ? ""
        : languages.stream()
            .map(
                code ->
                    "      - {pid: %s, title: %s, languages: [%s], filter: {%s: %3$s}}"
                        .formatted(
                            value(pid + "-" + code, true),
                            value(LanguageCodes.name(code), true),
                            code,
                            draft.languageField()))
            .collect(joining("\n", "    resources:\n", "\n"));
  }

  static String comments(Draft draft) {
    return draft.notes().stream().map(note -> "# " + comment(note) + "\n").collect(joining());
  }

  private static String toFillIn(String line, String what) {
    return "%-36s  # FILL IN: %s".formatted(line, what) + "\n";
  }

  static String value(Object value, boolean inBrackets) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> value(entry.getKey(), true) + ": " + value(entry.getValue(), true))
          .collect(joining(", ", "{", "}"));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(item -> value(item, true)).collect(joining(", ", "[", "]"));
    }
    String text =
        SECRET
            .matcher(value.toString().replace("${", "$${"))
            .replaceAll(
                secret ->
                    "$1=\\${BACKEND_"
                        + secret.group(1).toUpperCase(Locale.ROOT).replace('-', '_')
                        + "}");
    boolean plain =
        text.matches(
                inBrackets ? "\\p{L}[-\\p{L}\\w.]*" : "[\\p{L}/][-\\p{L}\\w./:?=&% ]*(?<![: ])")
            && !text.contains(": ")
            && !text.equalsIgnoreCase("null");
    return plain ? text : TextNode.valueOf(text).toString();
  }
}
