package org.fcsgateway.core.backend;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.text.Characters;

/** The settings that an adapter proposes for an address, with its reasons. */
public final class Draft {
  private static final int MOST_NAMED = 12;

  private final Map<String, Object> settings = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final Set<String> languages = new LinkedHashSet<>();
  private final Map<String, Object> forEach = new LinkedHashMap<>();
  private String languageField = "";
  private String title = "";
  private String pid = "";

  /**
   * One item of a list that has each on a line of its own.
   *
   * @param isChosen false for one that stands there as a comment
   */
  public record Line(String value, String comment, boolean isChosen) {}

  /** The value is a string, a list or map of such values, or a list of {@link Line}s. */
  public Draft set(Key<?> key, Object value) {
    settings.put(key.name(), value);
    return this;
  }

  /** Refers to the environment for a password, if there is one. */
  public Draft withPassword(Lead lead) {
    lead.password().ifPresent(any -> settings.put("password", "${" + Lead.PASSWORD + "}"));
    return this;
  }

  public Draft titled(String name) {
    title = Characters.squeeze(name);
    return this;
  }

  /** Adds languages that its texts declare, as tags such as {@code de-AT}. */
  public Draft spokenIn(Collection<String> tags) {
    languages.addAll(tags);
    return this;
  }

  public Set<String> languages() {
    return languages;
  }

  /** Says what was chosen. */
  public Draft note(String sentence) {
    notes.add(Characters.squeeze(sentence));
    return this;
  }

  /** Says what else there is, if anything. */
  public Draft saw(String label, List<String> names) {
    return names.isEmpty()
        ? this
        : note(
            label
                + ": "
                + names.stream().limit(MOST_NAMED).collect(joining(", "))
                + (names.size() > MOST_NAMED
                    ? " and " + (names.size() - MOST_NAMED) + " more."
                    : "."));
  }

  public Map<String, Object> settings() {
    return settings;
  }

  public List<String> notes() {
    return notes;
  }

  /** Empty if the backend does not say. */
  public String title() {
    return title;
  }

  public Draft identified(String persistent) {
    pid = persistent;
    return this;
  }

  /** Empty if the backend does not say. */
  public String pid() {
    return pid;
  }

  /** Has each of its languages be a resource, given the field that tells a record's. */
  public Draft dividedByLanguage(String field) {
    languageField = field;
    return this;
  }

  /** Empty unless each language is to be a resource. */
  public String languageField() {
    return languageField;
  }

  /**
   * The keys of the resource's {@code for-each}, if it is to have one. Its PID follows by itself.
   */
  public Map<String, Object> forEach() {
    return forEach;
  }
}
