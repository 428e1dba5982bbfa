package org.fcsgateway.server.derived;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.LanguageCodes;
import org.fcsgateway.core.text.LinkTemplate;
import org.fcsgateway.server.config.ForEach;
import org.fcsgateway.server.config.Pids;

/**
 * Fills in the templates of a {@code for-each} for one value.
 *
 * @param path the value of its field, and those of the levels above it
 */
record GroupDescription(
    ForEach level, ValueGroup group, Map<String, String> path, Findings findings) {
  private static final int LONGEST_PID = 500;
  private static final int LONGEST_TEXT = 2000;

  String value() {
    return requireNonNull(path.get(level.field()));
  }

  private List<String> values(String field) {
    return path.containsKey(field) ? List.of(path.get(field)) : group.values(field);
  }

  /** Nothing if it would be a bad one, which is then noted. */
  Optional<String> pid() {
    LinkTemplate template = level.pid();
    boolean isGiven = template.template().startsWith("{");
    Optional<String> pid =
        template
            .fill(this::values)
            .filter(any -> template.fields().stream().allMatch(field -> values(field).size() == 1))
            // What stands at the start is meant as a PID itself, so no encoding would mend it.
            .filter(
                any ->
                    !isGiven
                        || Pids.fault(values(template.fields().get(0)).get(0).strip()).isEmpty())
            .filter(made -> made.length() <= LONGEST_PID && Pids.fault(made).isEmpty());
    if (pid.isEmpty()) {
      findings.add(
          "These values of \""
              + level.field()
              + "\" make no PID, or a bad one or several, so their records stay in the parent",
          value());
    }
    return pid;
  }

  /** Takes the languages that it has unless its records tell any. */
  Resource.About about(List<String> inherited) {
    level.describingFields().stream()
        .filter(field -> values(field).size() > 1 && !level.languageFields().contains(field))
        .forEach(
            field ->
                findings.add(
                    "The records of these values differ in \""
                        + field
                        + "\", of which the first in order is taken",
                    value()));
    Map<String, String> titles = texts(level.titles());
    if (titles.putIfAbsent("en", shown(value())) == null && !level.titles().isEmpty()) {
      findings.add("These values have no title, and go by the value itself", value());
    }
    Map<String, String> descriptions = texts(level.descriptions());
    List<String> languages = languages();
    // FCS demands an English text beside any other.
    return new Resource.About(
        titles,
        descriptions.containsKey("en") ? descriptions : Map.of(),
        Map.of(),
        landingPage().orElse(null),
        languages.isEmpty() ? inherited : languages,
        List.of());
  }

  private Map<String, String> texts(Map<String, LinkTemplate> templates) {
    Map<String, String> texts = new LinkedHashMap<>();
    templates.forEach(
        (language, template) ->
            template.fillText(this::values).ifPresent(text -> texts.put(language, shown(text))));
    return texts;
  }

  private static String shown(String text) {
    return Characters.shortened(Characters.squeeze(text), LONGEST_TEXT);
  }

  private Optional<String> landingPage() {
    Optional<String> address = level.landingPage().flatMap(template -> template.fill(this::values));
    if (address.isPresent() && !address.get().matches("(?i)https?://.+")) {
      findings.add(
          "These values have a landing page that is no web address, which is left out", value());
      return Optional.empty();
    }
    return address;
  }

  /** A value may name several, as in {@code nl, en}. */
  private List<String> languages() {
    Set<String> codes = new LinkedHashSet<>();
    for (LinkTemplate template : level.languages()) {
      List<String> given =
          template.fields().isEmpty()
              ? List.of(template.template())
              : values(template.fields().get(0));
      given.stream()
          .flatMap(value -> Stream.of(value.split("[,;|/]")))
          .map(String::strip)
          .filter(name -> !name.isEmpty() && !name.equals("und"))
          .forEach(
              name ->
                  LanguageCodes.ofTagOrName(name)
                      .ifPresentOrElse(
                          codes::add,
                          () -> findings.add("These are no languages, and are left out", name)));
    }
    return List.copyOf(codes);
  }
}
